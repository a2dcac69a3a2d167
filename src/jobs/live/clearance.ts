import { pointTriangleDistanceSquared } from '../../geometry/distances.ts';
import { pointTriangleSpan } from '../../geometry/repair/nearest.ts';
import { add, length, scale, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Collider } from '../../sim/model/input.ts';
import { thicknessOf } from '../../sim/model/shells.ts';
import type { Shot } from '../shot/shot.ts';
import { collidingTriangles, heightAbove } from '../surfaces.ts';

/**
 * Where a vertex of a frame would be if it kept `clearance` from every collider and ground. `spare` is how much more
 * than that it keeps already.
 */
export function clearOfObstacles(
  { objects, grounds }: Shot,
  positions: Float64Array,
  vertex: number,
  clearance: number,
): { place: Vec3; spare: number } {
  let place = vectorAt(positions, vertex);
  let spare = Infinity;
  const keepFrom = (gap: number, away: Vec3): void => {
    place = add(place, scale(away, Math.max(clearance - gap, 0)));
    spare = Math.min(spare, Math.max(gap - clearance, 0));
  };
  for (const { body, firstVertex } of objects) {
    if (body.type !== 'collider') continue;
    const gap = gapTo(body, firstVertex, positions, vertex);
    if (gap) keepFrom(length(gap) - thicknessOf(body) / 2, scale(gap, 1 / length(gap)));
  }
  for (const ground of grounds) keepFrom(heightAbove(ground, place), ground.normal);
  return { place, spare };
}

/** From the collider's nearest point to the vertex. */
function gapTo(collider: Collider, firstVertex: number, positions: Float64Array, vertex: number): Vec3 | undefined {
  const corners = collidingTriangles(collider);
  let least = Infinity;
  let nearest: Vec3 | undefined;
  for (let at = 0; at < corners.length; at += 3) {
    const a = firstVertex + corners[at];
    const b = firstVertex + corners[at + 1];
    const c = firstVertex + corners[at + 2];
    const squared = pointTriangleDistanceSquared(positions, vertex, a, b, c);
    if (squared < least) [least, nearest] = [squared, [a, b, c]];
  }
  if (!nearest) return undefined;
  const { vertices, weights } = pointTriangleSpan(positions, vertex, ...nearest);
  return vertices.map((each, place) => scale(vectorAt(positions, each), weights[place])).reduce(add);
}
