import { IDENTITY } from '../transform.ts';
import { add, type Vec3 } from '../vector.ts';
import { reattach } from './attachments.ts';
import { carriedMotion, carriedPin } from './carry-pins.ts';
import { enclose, extentOf, type Measure } from './extent.ts';
import { obstaclesIn, offsetToFreeSpace } from './free-space.ts';
import { colorSource } from './palette.ts';
import { spaceOf, transformOf } from './placement.ts';
import { directionIn, tidyVector } from './pose.ts';
import { copySeams } from './seams.ts';
import { setValue } from './set-value.ts';
import { siblingsOf } from './structure.ts';
import { hasMesh, type ObjectDocument, outermost, type SceneDocument, takeNames, treeEntries, within } from './tree.ts';

/** Each copy follows its original in the tree. All move by one offset to where they cross nothing. Gives their names. */
export function duplicateObjects(document: SceneDocument, names: readonly string[], measure: Measure): string[] {
  const offset = offsetOfCopies(document, names, measure);
  const takeName = takeNames(document);
  const takeColor = colorSource(document);
  const shifted = { ...IDENTITY, origin: offset };
  const carried = (pin: unknown): unknown => carriedPin(pin, IDENTITY, shifted, undefined);
  const renamed = new Map<string, string>();
  const copies = outermost(document, names).map((entry) => {
    // Unlike structuredClone, this can copy a draft.
    const copy: ObjectDocument = JSON.parse(JSON.stringify(entry.object));
    const position = add(transformOf(copy).position, directionIn(spaceOf(entry.ancestors), offset));
    if (offset.some(Boolean)) setValue(copy, ['transform', 'position'], tidyVector(position));
    for (const { object } of treeEntries({ objects: [copy] })) {
      const name = takeName(object.name);
      renamed.set(object.name, name);
      object.name = name;
      setValue(object, ['motion'], carriedMotion(object.motion, IDENTITY, shifted));
      if (hasMesh(object)) object.color = takeColor(object.type);
      if (Array.isArray(object.pins)) object.pins = object.pins.map(carried);
    }
    const siblings = siblingsOf(document, entry);
    siblings.splice(siblings.indexOf(entry.object) + 1, 0, copy);
    return copy;
  });
  reattach(copies, renamed);
  copySeams(document, renamed);
  return copies.map(({ name }) => name);
}

function offsetOfCopies(document: SceneDocument, names: readonly string[], measure: Measure): Vec3 {
  const originals = within(document, names);
  const extents = originals.flatMap((entry) => extentOf(entry, measure) ?? []);
  if (extents.length === 0) return [0, 0, 0];
  const stands = originals.some(({ object }) => object.type === 'collider' || object.type === 'ground');
  const obstacles = obstaclesIn(document, measure);
  // A collider may be sunk into the ground on purpose, and its copy should be too.
  if (!originals.some(({ object }) => object.type === 'cloth' || object.type === 'solid')) obstacles.grounds = [];
  return offsetToFreeSpace(enclose(extents), obstacles, stands ? 'aside' : 'above');
}
