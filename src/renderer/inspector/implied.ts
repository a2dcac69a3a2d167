import { isRecord, type Path, valueAt } from '../../scene/document.ts';
import type { ObjectDocument, TreeEntry } from '../../scene/editing/tree.ts';
import { shownColor } from '../../scene/flatten.ts';
import { DEFAULT_CLOTH, DEFAULT_SOLID, resolveMaterial } from '../../scene/materials.ts';
import { cellsOf } from '../../scene/primitives/primitive.ts';
import { geometrySchema } from '../../scene/schema/geometry.ts';
import { type Color, colorSchema } from '../../scene/schema/object.ts';

/** What holds for a field that is left out, where that is no default of the schema but follows from other fields. */
export function impliedValue({ object, ancestors }: TreeEntry, path: Path): unknown {
  const [first, second] = path;
  if (first === 'color') return shownColor(ancestors.map(colorOf).findLast(Boolean), object.type);
  if (first === 'material' && second === 'thickness') return 0;
  if (first === 'material' && second) return valueAt(presetMaterial(object), [second]);
  if (first === 'geometry' && second === 'segments') return boxCells(object.geometry);
  if (path.at(-2) === 'motion' && path.at(-1) === 'velocity') return [0, 0, 0];
}

export const colorOf = ({ color }: ObjectDocument): Color | undefined => colorSchema.safeParse(color).data;

function presetMaterial({ type, material }: ObjectDocument): object {
  const preset = valueAt(material, ['preset']);
  const chosen: object = typeof preset === 'string' ? { preset } : {};
  return type === 'solid' ? resolveMaterial(DEFAULT_SOLID, chosen) : resolveMaterial(DEFAULT_CLOTH, chosen);
}

function boxCells(geometry: unknown): readonly number[] | undefined {
  if (!isRecord(geometry) || geometry.primitive !== 'box') return;
  const { data = geometrySchema.parse({ primitive: 'box' }) } = geometrySchema.safeParse({
    primitive: 'box',
    size: geometry.size,
  });
  return data.primitive && cellsOf(data);
}
