// The air's energy in a step, written plainly from its definition.
import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../scene/vector.ts';
import { type Gust, gustsAt } from '../model/gusts.ts';
import { bodyStarts } from '../model/model.ts';
import { AIR_DENSITY, GUST_PERIOD, PRESSURE_COEFFICIENT, SKIN_COEFFICIENT, TILT_DAMPING } from '../solver/constants.ts';
import { rowsOf, type Scene } from './bodies.ts';
import type { Step, Term } from './energy-terms.ts';
import { cornersOf } from './pairs.ts';

export const gustAt = (gusts: Gust[], place: Vec3) =>
  gusts
    .map(({ cycles, phase, amplitude }) =>
      scale(amplitude, Math.sin(2 * Math.PI * (dot(cycles, place) / GUST_PERIOD + phase))),
    )
    .reduce(add, [0, 0, 0]);

const centreOf = (points: Vec3[]) => scale(points.reduce(add), 1 / 3);
const normalOf = ([a, b, c]: Vec3[]) => cross(subtract(b, a), subtract(c, a));

export function airTerms({ input, model }: Scene, step: Step): Term[] {
  const { wind, timeStep: h } = input;
  if (!wind) return [];
  const gusts = gustsAt(input, wind, 1);
  return input.bodies.flatMap((body, index) =>
    rowsOf(body.triangles).flatMap((own): Term[] => {
      const vertices = own.map((vertex) => model.sources.indexOf(bodyStarts(input.bodies)[index] + vertex));
      const start = cornersOf(vertices, step.start);
      const [area, restArea] = [start, cornersOf(vertices, model.rest)].map((points) => length(normalOf(points)) / 2);
      const normal = normalize(normalOf(start));
      const air = add(wind.velocity, gustAt(gusts, centreOf(start)));
      const atStart = subtract(centreOf(cornersOf(vertices, step.velocities)), air);
      const passing = cross(normal, cross(atStart, normal));
      const axes = [normal, normalize(passing), cross(normal, normalize(passing))];
      const load = ((AIR_DENSITY * area) / 2) * (body.type === 'solid' ? 0.5 : 1);
      const through = (points: Vec3[]) => subtract(scale(subtract(centreOf(points), centreOf(start)), 1 / h), air);
      // How much more the face has risen along its normal, one step's passing away: by barycentric weights.
      const tilt = (points: Vec3[]) =>
        points.reduce((sum, point, corner) => {
          const weight =
            dot(normalOf(start.with(corner, add(start[corner], scale(passing, h)))), normal) / (2 * area) - 1;
          return sum + weight * dot(normal, subtract(point, start[corner]));
        }, 0);
      const resistance = load * PRESSURE_COEFFICIENT * length(atStart) * Math.min(area / restArea, 1) ** 2;
      return [
        {
          name: 'air',
          vertices,
          coordinates: (points) => axes.map((axis) => dot(axis, through(points))),
          energy: ([head, ...inPlane]) =>
            ((h * load) / 3) *
            (PRESSURE_COEFFICIENT * Math.hypot(head, ...passing) ** 3 + SKIN_COEFFICIENT * Math.hypot(...inPlane) ** 3),
        },
        {
          name: 'tilt',
          vertices,
          coordinates: (points) => [tilt(points)],
          energy: ([rise]) => (TILT_DAMPING * resistance * rise ** 2) / (2 * h),
        },
      ];
    }),
  );
}
