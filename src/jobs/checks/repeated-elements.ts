import { vectorAt } from '../../scene/vector.ts';
import type { Shot } from '../shot/shot.ts';
import { counted, formatPoint } from '../wording.ts';
import { deformables, elementsOf, type Problem } from './problem.ts';

/** Elements on the same vertices lie in each other, yet the test for crossings passes over them as neighbours. */
export function* repeatedElements(shot: Shot): Iterable<Problem> {
  for (const body of deformables(shot)) {
    const { noun, corners, vertices } = elementsOf(body);
    const seen = new Set<string>();
    const repeats: Uint32Array[] = [];
    for (let first = 0; first < vertices.length; first += corners) {
      const element = vertices.slice(first, first + corners).sort();
      const key = element.join();
      if (seen.has(key)) repeats.push(element);
      seen.add(key);
    }
    if (repeats.length === 0) continue;
    const place = vectorAt(body.positions, repeats[0][0]);
    const message =
      `it has ${counted(repeats.length, `doubled ${noun}`)}. ` +
      `The first joins vertices ${repeats[0].join(', ')}, at ${formatPoint(place)}. Delete the copies`;
    yield { severity: 'error', object: body.name, message, place };
  }
}
