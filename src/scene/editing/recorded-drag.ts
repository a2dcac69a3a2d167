import { valueAt } from '../document.ts';
import type { RecordedDrag } from '../dragging.ts';
import { sceneSchema } from '../schema/scene.ts';
import { pinsOf } from './pins.ts';
import { setValue } from './set-value.ts';
import { findEntry, type SceneDocument } from './tree.ts';

const USUAL_END = sceneSchema.parse({ version: 1, objects: [] }).time.end;

/** Adds the pin after the object's own, so that it wins. A shot that would end during the drag is made longer. */
export function addRecordedDrag(document: SceneDocument, { object: name, pin }: RecordedDrag): void {
  const object = findEntry(document, name)?.object;
  if (!object) return;
  object.pins = [...pinsOf(object), pin];
  const [, last] = pin.frames;
  if (last > Number(valueAt(document, ['time', 'end']) ?? USUAL_END)) setValue(document, ['time', 'end'], last);
}
