import { transferBetween } from '../../geometry/primitive-transfer.ts';
import { type Transfer, transferred } from '../../geometry/transfer.ts';
import { isRecord } from '../../scene/document.ts';
import { findEntry, type SceneDocument } from '../../scene/editing/tree.ts';
import { cellsOf } from '../../scene/primitives/primitive.ts';
import { type BuiltPrimitive, primitiveOf } from './primitives.ts';
import { savedValue, storedMap, storeMap } from './stored.ts';

const numberingOf = ({ shape, filled }: BuiltPrimitive): string => [shape.primitive, cellsOf(shape), filled].join();

/** In place: gives a primitive the paint that it had `before`, on the vertices that it has now. */
export function carryMaps(draft: SceneDocument, before: SceneDocument, name: string): void {
  const [object, old] = [draft, before].map((document) => findEntry(document, name)?.object);
  if (!object || !old || !isRecord(object.maps)) return;
  const [from, to] = [primitiveOf(old), primitiveOf(object)];
  if (!from || !to) return;
  let transfer: Transfer | undefined;
  for (const field of Object.keys(object.maps)) {
    const values = storedMap(old, field, from.vertexCount);
    if (!values) continue;
    if (numberingOf(from) === numberingOf(to)) {
      storeMap(object, field, values);
      continue;
    }
    transfer ??= transferBetween(from.shape, to.shape, [from.filled, to.filled]);
    storeMap(object, field, Array.from(transferred(transfer, values), savedValue));
  }
}
