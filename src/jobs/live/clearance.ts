import { pointTriangleDistanceSquared } from '../../geometry/distances.ts';
import { pointTriangleSpan } from '../../geometry/repair/nearest.ts';
import { add, length, scale, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Shot } from '../shot/shot.ts';
import { collidingTriangles, heightAbove } from '../surfaces.ts';

/** Where a vertex of a frame would be if it kept `clearance` from the nearest collider and from the grounds. */
export function clearOfObstacles(shot: Shot, positions: Float64Array, vertex: number, clearance: number): Vec3 {
  let place = vectorAt(positions, vertex);
  const gap = gapToColliders(shot, positions, vertex, clearance);
  if (gap) place = add(place, scale(gap, clearance / length(gap) - 1));
  for (const ground of shot.grounds)
    place = add(place, scale(ground.normal, Math.max(clearance - heightAbove(ground, place), 0)));
  return place;
}

/** From the nearest point of a collider to the vertex, if one is within reach. */
function gapToColliders({ objects }: Shot, positions: Float64Array, vertex: number, reach: number): Vec3 | undefined {
  let least = reach ** 2;
  let nearest: Vec3 | undefined;
  for (const { body, firstVertex } of objects) {
    if (body.type !== 'collider') continue;
    const corners = collidingTriangles(body);
    for (let at = 0; at < corners.length; at += 3) {
      const a = firstVertex + corners[at];
      const b = firstVertex + corners[at + 1];
      const c = firstVertex + corners[at + 2];
      const squared = pointTriangleDistanceSquared(positions, vertex, a, b, c);
      if (squared < least) [least, nearest] = [squared, [a, b, c]];
    }
  }
  if (!nearest) return undefined;
  const { vertices, weights } = pointTriangleSpan(positions, vertex, ...nearest);
  return vertices.map((each, place) => scale(vectorAt(positions, each), weights[place])).reduce(add);
}
