import { expect, test } from 'vitest';
import { FIRST_GUESS, PreconditionerChoice } from './preconditioner-choice.ts';

/** Runs 40 steps of three solves each, on a system that takes the given iterations. */
async function choicesFor(iterations, setting = 'auto') {
  const choice = new PreconditionerChoice(setting, FIRST_GUESS);
  const used = [];
  let counted = 0;
  for (let step = 0; step < 40; step++) {
    choice.beginStep(step);
    for (let solve = 0; solve < 3; solve++) {
      const solution = await choice.solve(async (preconditioner) => {
        used.push(preconditioner);
        return { iterations: iterations[preconditioner], converged: true, largestMove: 1 };
      });
      counted += solution.iterations;
    }
  }
  return { used, counted };
}

test.each([
  { mas: 100, jacobi: 400, best: 'mas' },
  { mas: 90, jacobi: 95, best: 'jacobi' },
  { mas: 2, jacobi: 8, best: 'jacobi' },
])('auto settles on $best when MAS takes $mas iterations and block-Jacobi $jacobi', async ({ best, ...iterations }) => {
  const { used, counted } = await choicesFor(iterations);
  expect(used.slice(-20)).toEqual(Array(20).fill(best));
  expect(counted).toBe(used.reduce((sum, preconditioner) => sum + iterations[preconditioner], 0));
});

test.each(['mas', 'jacobi'])('the setting %s runs nothing else', async (setting) => {
  const { used } = await choicesFor({ mas: 50, jacobi: 50 }, setting);
  expect(used).toEqual(Array(120).fill(setting));
});
