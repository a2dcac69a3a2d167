import { primitiveMesh } from '../scene/primitives/primitive.ts';
import type { Primitive } from '../scene/schema/geometry.ts';
import { boundsOf } from './bounds.ts';
import { type Transfer, transferFromTets, transferFromTriangles } from './transfer.ts';
import { triangulate } from './triangulate.ts';

/** From the vertices of a primitive to those of another, such as itself with other segments. Their sizes play no part. */
export function transferBetween(from: Primitive, to: Primitive, filled: [from: boolean, to: boolean]): Transfer {
  const source = primitiveMesh(from, filled[0]);
  const points = fittedTo(source.positions, primitiveMesh(to, filled[1]).positions);
  return source.tets
    ? transferFromTets(source.positions, source.tets, points)
    : transferFromTriangles({ positions: source.positions, triangles: triangulate(source).triangles }, points);
}

/** The points, stretched to fill the same box as `positions`. Flat ones lie on its top. */
function fittedTo(positions: Float64Array, points: Float64Array): Float64Array {
  const [box, own] = [boundsOf(positions), boundsOf(points)];
  return points.map((coordinate, at) => {
    const axis = at % 3;
    const side = own.max[axis] - own.min[axis];
    const share = side > 0 ? (coordinate - own.min[axis]) / side : 1;
    return box.min[axis] + share * (box.max[axis] - box.min[axis]);
  });
}
