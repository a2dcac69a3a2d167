import { isRecord, valueAt } from '../document.ts';
import type { SceneSeam } from '../schema/seam.ts';
import { setValue } from './set-value.ts';
import type { SceneDocument } from './tree.ts';

export const SIDES = ['a', 'b'] as const;

/** As the file has them, so any may be wrong. */
export const seamsOf = (document: SceneDocument | null): unknown[] =>
  Array.isArray(document?.seams) ? document.seams : [];

const objectsOf = (seam: unknown): unknown[] => SIDES.map((side) => valueAt(seam, [side, 'object']));

export function addSeam(document: SceneDocument, seam: SceneSeam): void {
  document.seams = [...seamsOf(document), seam];
}

export function flipSeam(document: SceneDocument, index: number): void {
  const vertices = valueAt(seamsOf(document)[index], ['b', 'vertices']);
  if (Array.isArray(vertices)) vertices.reverse();
}

export function removeSeams(document: SceneDocument, isRemoved: (seam: unknown, index: number) => boolean): void {
  const seams = seamsOf(document);
  const kept = seams.filter((seam, index) => !isRemoved(seam, index));
  if (kept.length < seams.length) setValue(document, ['seams'], kept.length > 0 ? kept : undefined);
}

export const removeSeamsOn = (document: SceneDocument, names: readonly unknown[]): void =>
  removeSeams(document, (seam) => objectsOf(seam).some((name) => names.includes(name)));

export function renameInSeams(seams: readonly unknown[], renamed: ReadonlyMap<unknown, string>): void {
  for (const side of seams.flatMap((seam) => SIDES.map((key) => valueAt(seam, [key]))))
    if (isRecord(side) && renamed.has(side.object)) side.object = renamed.get(side.object);
}

/** Sews the copies as their originals are sewn to each other. A seam to an object that was not copied is not. */
export function copySeams(document: SceneDocument, copyOf: ReadonlyMap<unknown, string>): void {
  const inside = seamsOf(document).filter((seam) => objectsOf(seam).every((name) => copyOf.has(name)));
  if (inside.length === 0) return;
  // Unlike structuredClone, this can copy a draft.
  const copies: unknown[] = JSON.parse(JSON.stringify(inside));
  renameInSeams(copies, copyOf);
  document.seams = [...seamsOf(document), ...copies];
}

/** The lists of an object's vertices that seams have. */
export const sewnPaths = (document: SceneDocument | null, name: string): object[] =>
  seamsOf(document)
    .flatMap((seam) => SIDES.map((side) => valueAt(seam, [side])))
    .map((side) => valueAt(side, ['object']) === name && valueAt(side, ['vertices']))
    .filter(Array.isArray);
