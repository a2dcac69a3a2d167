import { dot, vectorBetween } from '../scene/vector.ts';

/** The largest principal stretch of any triangle, from `rest` to `positions`, and which triangle has it. */
export function principalStretch(
  rest: Float64Array,
  positions: Float64Array,
  triangles: Uint32Array,
): { largest: number; triangle: number } {
  let largest = 0;
  let triangle = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b] = [1, 2].map((corner) => vectorBetween(rest, triangles[first], triangles[first + corner]));
    const [p, q] = [1, 2].map((corner) => vectorBetween(positions, triangles[first], triangles[first + corner]));
    // FᵀF in a frame whose first axis runs along a.
    const slant = dot(a, b) / dot(a, a);
    const heightSquared = dot(b, b) - slant * dot(a, b);
    const xx = dot(p, p) / dot(a, a);
    const xy = (dot(p, q) - slant * dot(p, p)) / Math.sqrt(dot(a, a) * heightSquared);
    const yy = (dot(q, q) - slant * (2 * dot(p, q) - slant * dot(p, p))) / heightSquared;
    const stretch = Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy));
    if (stretch > largest) [largest, triangle] = [stretch, first / 3];
  }
  return { largest, triangle };
}
