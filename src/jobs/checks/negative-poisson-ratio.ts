import type { Shot } from '../shot/shot.ts';
import type { Problem } from './problem.ts';

/** Below zero, both neo-Hookean energies are lower for a body crushed to a point than for one at rest. */
export function* negativePoissonRatio(shot: Shot): Iterable<Problem> {
  for (const body of shot.input.bodies) {
    if (body.type !== 'solid' || body.poissonRatio >= 0) continue;
    const message =
      `its poissonRatio is ${body.poissonRatio}. Below 0, a solid that is squeezed may collapse and not recover, ` +
      'the more easily the nearer it is to -1';
    yield { severity: 'warning', object: body.name, message };
  }
}
