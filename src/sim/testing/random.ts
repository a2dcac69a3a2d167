import { cross, normalize, type Vec3 } from '../../scene/vector.ts';

/** Repeatable numbers in [-1, 1), by mulberry32. */
export function seeded(seed: number) {
  let state = seed;
  const number = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 31 - 1;
  };
  const vector = (size = 1): Vec3 => [size * number(), size * number(), size * number()];
  const rotation = () => {
    const x = normalize(vector());
    const y = normalize(cross(x, vector()));
    const z = cross(x, y);
    return ([a, b, c]: Vec3) => x.map((_, axis) => a * x[axis] + b * y[axis] + c * z[axis]) as unknown as Vec3;
  };
  return { number, vector, rotation };
}
