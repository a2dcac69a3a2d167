import { principalStretch } from '../../geometry/stretch.ts';
import { add, cross, length, scale, type Vec3, vectorAt, vectorBetween } from '../../scene/vector.ts';
import { type Body, restOf } from '../../sim/model/input.ts';
import { strainLimitOf, WALL } from '../../sim/model/strain-limit.ts';
import type { Shot } from '../shot/shot.ts';
import { formatPercent, formatPoint } from '../wording.ts';
import type { Problem } from './problem.ts';

/** Two points that are rounded to single precision move apart by at most this share of their largest coordinate. */
const ROUNDING = Math.sqrt(3) * 2 ** -23;
/** The barrier seldom lets a strain come nearer to its limit than this share of it. */
const USUAL_ROOM = 0.1;

export function* strainLimits({ input }: Shot): Iterable<Problem> {
  for (const body of input.bodies) {
    const limit = strainLimitOf(body);
    if (body.type !== 'cloth' || limit === undefined) continue;
    const object = body.name;
    const { largest, triangle } = principalStretch(restOf(body), body.positions, body.triangles);
    if (largest >= 1 + WALL * limit) {
      const place = middleOf(body, triangle);
      const bound = body.strainLimit ? 'its strainLimit' : 'the limit of inflated cloth';
      const message =
        `it starts stretched by ${formatPercent(largest - 1)} at ${formatPoint(place)}, which is ` +
        `${largest > 1 + limit ? 'past' : 'too near'} ${bound}, ${formatPercent(limit)}. ` +
        'Raise material.strainLimit, or start from a frame that was simulated with it';
      yield { severity: 'error', object, message, place };
    }
    const rounding = roundingStrain(body);
    if (!body.strainLimit || rounding < USUAL_ROOM * limit) continue;
    const message =
      `exports round positions to single precision, which can stretch its thinnest triangle by ${formatPercent(rounding)} ` +
      `and so past its strainLimit, ${formatPercent(limit)}. Move the shot nearer to the origin, or use fuller triangles`;
    yield { severity: 'warning', object, message };
  }
}

const middleOf = ({ positions, triangles }: Body, triangle: number): Vec3 =>
  scale([0, 1, 2].map((corner) => vectorAt(positions, triangles[3 * triangle + corner])).reduce(add), 1 / 3);

function roundingStrain(body: Body): number {
  const { positions, triangles } = body;
  let leastHeight = Infinity;
  for (let first = 0; first < triangles.length; first += 3) {
    const sides = [0, 1, 2].map((corner) =>
      vectorBetween(restOf(body), triangles[first + corner], triangles[first + ((corner + 1) % 3)]),
    );
    leastHeight = Math.min(leastHeight, length(cross(sides[0], sides[1])) / Math.max(...sides.map(length)));
  }
  const reach = positions.reduce((farthest, coordinate) => Math.max(farthest, Math.abs(coordinate)), 0);
  return (ROUNDING * reach) / leastHeight;
}
