import { vectorAt } from '../../scene/vector.ts';
import { thicknessOf } from '../../sim/model/shells.ts';
import type { Shot } from '../shot/shot.ts';
import { heightAbove, verticesOf } from '../surfaces.ts';
import { counted, formatLength, formatPoint } from '../wording.ts';
import { deformables, marked, type Problem, touchingGap } from './problem.ts';

export function* belowGround(shot: Shot): Iterable<Problem> {
  const gap = touchingGap(shot);
  for (const ground of shot.grounds) {
    for (const body of deformables(shot)) {
      const points = verticesOf(body.triangles).map((vertex) => vectorAt(body.positions, vertex));
      const sunk = points.filter((point) => heightAbove(ground, point) < gap);
      if (sunk.length === 0) continue;
      const place = sunk.reduce((a, b) => (heightAbove(ground, b) < heightAbove(ground, a) ? b : a));
      const depth = -heightAbove(ground, place);
      const message =
        `it ${depth > gap ? 'crosses' : 'touches'} the ground "${ground.name}" at the start, with ` +
        `${counted(sunk.length, 'vertex', 'vertices')} on or below it, the deepest at ${formatPoint(place)}. ` +
        `Raise it by ${formatLength(depth + thicknessOf(body) / 2 + shot.input.solver.contactDistance, 5)}`;
      yield { severity: 'error', object: body.name, message, place, ...marked(sunk) };
    }
  }
}
