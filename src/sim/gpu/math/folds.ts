import type { Workspace } from '../runtime/workspace.ts';

/** Items that one invocation sums. */
export const FOLD_WIDTH = 32;

/** One invocation finishes a sum once this few summands are left. */
const LAST_FOLD = 128;

export const SUMMAND_BYTES = 8;

/** Sums the first `count` summands and hands the total to `kernel`, which runs once. */
export function foldInto(space: Workspace, kernel: string, count: number): void {
  let size = count;
  while (size > LAST_FOLD) {
    const folded = Math.ceil(size / FOLD_WIDTH);
    space.run('foldSummands', folded, { size });
    size = folded;
  }
  space.run(kernel, 1, { size });
}

/** Bytes for `count` counts, their total, and the levels that `scan` builds above them. */
export const scanBytes = (count: number): number => 4 * (Math.ceil(((count + 1) * FOLD_WIDTH) / (FOLD_WIDTH - 1)) + 8);

/** Turns the array's first `count` words into the sums of those before each. The word after them gets the total. */
export function scan(space: Workspace, words: string, count: number): void {
  const scanLevel = (source: number, size: number): void => {
    const runs = Math.ceil(size / FOLD_WIDTH);
    const level = { source, size, destination: source + size };
    if (runs > 1) {
      space.run('totalRuns', runs, level, { words });
      scanLevel(level.destination, runs);
    }
    space.run('scanRuns', runs, level, { words });
  };
  scanLevel(0, count + 1);
}
