// Maps as the document has them.
import { isRecord, valueAt } from '../../scene/document.ts';
import { setValue } from '../../scene/editing/set-value.ts';
import type { ObjectDocument } from '../../scene/editing/tree.ts';
import { rounded } from '../overlays/format.ts';

/** Finer than the eye or the solver's tolerance can tell, and it keeps a saved scene small. */
const SAVED_DIGITS = 3;

export const savedValue = (value: number): number => (value === 1 ? 1 : rounded(value, SAVED_DIGITS));

/** Undefined unless the object has such a map, with a number for each of `count` vertices. */
export function storedMap(object: ObjectDocument, field: string, count: number): readonly number[] | undefined {
  const values = valueAt(object, ['maps', field]);
  return Array.isArray(values) && values.length === count && values.every(Number.isFinite) ? values : undefined;
}

/** In place. `undefined` removes the map, and `maps` goes with the last one. */
export function storeMap(object: ObjectDocument, field: string, values: readonly number[] | undefined): void {
  // Immer would otherwise look at each entry to freeze it.
  setValue(object, ['maps', field], values && Object.freeze(values));
  if (isRecord(object.maps) && Object.keys(object.maps).length === 0) setValue(object, ['maps'], undefined);
}
