import { checkLimit } from '../limits.ts';
import { FEWEST_AROUND, type Primitive } from '../schema/geometry.ts';
import type { MeshObject } from '../schema/object.ts';
import { cellsOf } from './primitive.ts';

/** The object with its `segments` multiplied by the scene's `detail`. Colliders and files stay as they are. */
export function withDetail(object: MeshObject, detail: number): MeshObject {
  const { type, geometry } = object;
  if (detail === 1 || type === 'collider' || !geometry.primitive) return object;
  const multiplied = (count: number, axis = 0): number => {
    const product = Math.max(Math.round(count * detail), Math.min(count, fewestSegments(geometry, axis)));
    checkLimit('segments', product, `a detail of ${detail} gives it`);
    return product;
  };
  const given = geometry.segments ?? cellsOf(geometry);
  const segments = typeof given === 'number' ? multiplied(given) : given.map(multiplied);
  return { ...object, geometry: { ...geometry, segments } as Primitive };
}

/** Below this a shape would lose its roundness, or its pleats. */
function fewestSegments(shape: Primitive, axis: number): number {
  if (shape.primitive === 'tee') return FEWEST_AROUND;
  if (shape.primitive === 'grid' || shape.primitive === 'box' || axis > 0) return 1;
  return Math.max(FEWEST_AROUND, shape.primitive === 'tube' ? 2 * shape.pleats : 0);
}

/** Whether `detail` gives the object's vertices other numbers than its own `segments` do. */
export function isRenumberedBy(detail: number, object: MeshObject): boolean {
  const [own, detailed] = [object, withDetail(object, detail)].map(
    ({ geometry }) => geometry.primitive && cellsOf(geometry).join(),
  );
  return own !== detailed;
}
