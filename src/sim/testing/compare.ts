export const inner = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((sum, value, index) => sum + value * b[index], 0);

export const norm = (a: ArrayLike<number>) => Math.sqrt(inner(a, a));

/** |actual - expected| / |expected| over the length of `actual`. It is NaN, and so below nothing, if either holds one. */
export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  const wanted = Array.from(expected).slice(0, actual.length);
  return norm(wanted.map((value, index) => actual[index] - value)) / norm(wanted);
}
