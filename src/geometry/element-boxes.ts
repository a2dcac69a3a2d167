/**
 * Whether the boxes of edge pq and triangle abc are more than `gap` apart along some axis, which is exact for a gap of
 * zero. Repeating a vertex makes either element smaller: pp is a point, and abb an edge.
 */
export function areBoxesApart(
  x: Float64Array,
  gap: number,
  p: number,
  q: number,
  a: number,
  b: number,
  c: number,
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const low = Math.min(x[3 * p + axis], x[3 * q + axis]) - gap;
    const high = Math.max(x[3 * p + axis], x[3 * q + axis]) + gap;
    const xa = x[3 * a + axis];
    const xb = x[3 * b + axis];
    const xc = x[3 * c + axis];
    if ((low > xa && low > xb && low > xc) || (high < xa && high < xb && high < xc)) return true;
  }
  return false;
}
