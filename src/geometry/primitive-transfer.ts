import { primitiveMesh } from '../scene/primitives/primitive.ts';
import type { Primitive } from '../scene/schema/geometry.ts';
import { type Transfer, transferFromTets, transferFromTriangles } from './transfer.ts';
import { triangulate } from './triangulate.ts';

/** From the vertices of a primitive to those of another in the same place, such as itself with other segments. */
export function transferBetween(from: Primitive, to: Primitive, filled: [from: boolean, to: boolean]): Transfer {
  const source = primitiveMesh(from, filled[0]);
  const { positions } = primitiveMesh(to, filled[1]);
  return source.tets
    ? transferFromTets(source.positions, source.tets, positions)
    : transferFromTriangles({ positions: source.positions, triangles: triangulate(source).triangles }, positions);
}
