import { countInvertedTets } from '../../geometry/predicates.ts';
import type { Shot } from '../shot/shot.ts';
import { counted } from '../wording.ts';
import type { Problem } from './problem.ts';

/** The logarithmic energy has no value for a tet that is inside out. */
export function* invertedStart({ input }: Shot): Iterable<Problem> {
  for (const body of input.bodies) {
    if (body.type !== 'solid' || body.model !== 'neo-hookean' || !body.rest) continue;
    const count = countInvertedTets(body.rest, body.positions, body.tets);
    if (count === 0) continue;
    const message =
      `its start has ${counted(count, 'inverted tet')}, which "neo-hookean" cannot simulate. ` +
      'Use "stable-neo-hookean", or remove its start';
    yield { severity: 'error', object: body.name, message };
  }
}
