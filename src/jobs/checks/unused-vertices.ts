import { vectorAt } from '../../scene/vector.ts';
import type { Shot } from '../shot/shot.ts';
import { counted, formatPoint } from '../wording.ts';
import { deformables, elementsOf, type Problem } from './problem.ts';

export function* unusedVertices(shot: Shot): Iterable<Problem> {
  for (const body of deformables(shot)) {
    const { noun, vertices } = elementsOf(body);
    const isUsed = new Uint8Array(body.positions.length / 3);
    for (const vertex of vertices) isUsed[vertex] = 1;
    const first = isUsed.indexOf(0);
    if (first < 0) continue;
    const place = vectorAt(body.positions, first);
    const count = counted(isUsed.filter((used) => !used).length, 'vertex', 'vertices');
    const message = `it has ${count} in no ${noun}, which will not move. The first is ${first}, at ${formatPoint(place)}`;
    yield { severity: 'note', object: body.name, message, place };
  }
}
