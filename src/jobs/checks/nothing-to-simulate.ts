import type { Shot } from '../shot/shot.ts';
import { deformables, type Problem } from './problem.ts';

export function* nothingToSimulate(shot: Shot): Iterable<Problem> {
  if (deformables(shot).length > 0) return;
  yield { severity: 'error', object: null, message: 'there is nothing to simulate. Add or enable a cloth or a solid' };
}
