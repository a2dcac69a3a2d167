import type { SceneView } from '../../jobs/studio/state.ts';
import { valueAt } from '../../scene/document.ts';
import { isDisabled, isHidden, type ObjectDocument, treeEntries } from '../../scene/editing/tree.ts';
import type { PaintedField, PaintedType } from '../../scene/schema/maps.ts';
import { bodiesOf } from '../pins/targets.ts';
import { rewind } from '../playback/playback.ts';
import { createState } from '../state/create.ts';
import { useDocument } from '../state/document.ts';
import { type Tool, useView } from '../state/view.ts';
import { takesLeftButton } from '../viewport/settings.ts';
import { type Canvas, canvasOf } from './canvas.ts';
import { isPaintedType, MAP_FIELDS, type MapField } from './fields.ts';
import type { Brush } from './stroke.ts';

interface PaintState extends Pick<Brush, 'mode' | 'strength' | 'softness'> {
  /** Null until one is chosen. */
  field: PaintedField | null;
  /** The brush's value, for each field that it has been set for. */
  values: Partial<Record<PaintedField, number>>;
  /** What Escape goes back to. */
  toolBefore: Tool;
}

/** The radius is that of the brush that selects vertices. */
export const usePaint = createState<PaintState>({
  field: null,
  values: {},
  mode: 'paint',
  strength: 1,
  softness: 0.5,
  toolBefore: 'move',
});

export const isPainting = (): boolean => useView.getState().tool === 'paint';

useView.subscribe(({ tool }, before) => {
  if (tool !== 'paint' || before.tool === 'paint') return;
  // Escape could otherwise lead back and forth between two brushes.
  if (!takesLeftButton(before.tool)) usePaint.setState({ toolBefore: before.tool });
  rewind();
});

export type PaintedObject = ObjectDocument & { type: PaintedType };

/** The cloth or solid that was selected last, or else the first that is shown. */
export function paintedObject(): PaintedObject | undefined {
  const { document, selection } = useDocument.getState();
  const objects = (document ? treeEntries(document) : [])
    .filter((entry) => selection.includes(entry.object.name) || !(isHidden(entry) || isDisabled(entry)))
    .map(({ object }) => object)
    .filter((object): object is PaintedObject => isPaintedType(object.type));
  const active = selection.findLast((name) => objects.some((object) => object.name === name));
  return objects.find(({ name }) => name === active) ?? objects[0];
}

/** The chosen field. Where the object cannot have that, the first that it has a map of, or else its first. */
export function paintedField(object: PaintedObject): MapField {
  const fields = MAP_FIELDS[object.type];
  return (
    fields.find(({ key }) => key === usePaint.getState().field) ??
    fields.find(({ key }) => valueAt(object, ['maps', key])) ??
    fields[0]
  );
}

export function brushFor({ key, logarithmic = false }: MapField): Brush {
  const { mode, strength, softness, values } = usePaint.getState();
  return { mode, strength, softness, logarithmic, value: values[key] ?? (logarithmic ? 10 : 2) };
}

/** Null if the scene does not have the object's mesh, as when it is disabled or did not load. */
export function canvasIn(scene: SceneView | null, object: ObjectDocument): Canvas | null {
  const body = bodiesOf(scene).find(({ name }) => name === object.name);
  const detail = useDocument.getState().document?.detail;
  return scene && body ? canvasOf(scene, body, object, typeof detail === 'number' && detail > 0 ? detail : 1) : null;
}
