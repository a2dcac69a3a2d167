import type { Vec3 } from './vector.ts';

/** Repeatable numbers in [-1, 1), by mulberry32. */
export function seededNumbers(seed: number): { number: () => number; vector: (size?: number) => Vec3 } {
  let state = seed;
  const number = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 31 - 1;
  };
  return { number, vector: (size = 1) => [size * number(), size * number(), size * number()] };
}
