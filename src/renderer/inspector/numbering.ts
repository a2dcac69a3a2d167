import { valueAt } from '../../scene/document.ts';
import { pinsOf } from '../../scene/editing/pins.ts';
import { sewnPaths } from '../../scene/editing/seams.ts';
import type { ObjectDocument } from '../../scene/editing/tree.ts';
import { cellsOf } from '../../scene/primitives/primitive.ts';
import { geometrySchema } from '../../scene/schema/geometry.ts';
import { useDocument } from '../state/document.ts';

export const fileName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** The same for two meshes whose vertices are numbered alike. A file that has only moved keeps its numbering. */
function numberingOf({ type, geometry }: ObjectDocument): string | undefined {
  const { data } = geometrySchema.safeParse(geometry);
  if (!data) return;
  return JSON.stringify(data.primitive ? [type, data.primitive, cellsOf(data)] : [fileName(data.file), data.object]);
}

/** The numbering that each list of pinned or sewn vertices was first seen with. An edit keeps the lists that it leaves alone. */
const meantFor = new WeakMap<object, string>();

const listsOf = (object: ObjectDocument): object[] => [
  ...pinsOf(object)
    .map((pin) => valueAt(pin, ['select', 'vertices']))
    .filter(Array.isArray),
  ...sewnPaths(useDocument.getState().document, object.name),
];

/** Whether a pin or a seam lists vertices by numbers that were chosen on another mesh. */
export function hasStalePins(object: ObjectDocument): boolean {
  const lists = listsOf(object);
  const numbering = lists.length > 0 && numberingOf(object);
  if (!numbering) return false;
  for (const list of lists) if (!meantFor.has(list)) meantFor.set(list, numbering);
  return lists.some((list) => meantFor.get(list) !== numbering);
}

/** Takes the pins' numbers to be meant for the mesh as it is now. */
export function acceptPins(object: ObjectDocument): void {
  for (const list of listsOf(object)) meantFor.delete(list);
}
