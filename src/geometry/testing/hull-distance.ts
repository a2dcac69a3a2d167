import { add, dot, scale, subtract, type Vec3 } from '../../scene/vector.ts';

/**
 * The squared distance between the convex hulls of two small sets of points, by a method of its own: it is the distance
 * from the origin to the hull of their differences, which is reached inside a simplex of up to four of those.
 * With small whole coordinates all sums are exact, so the result is zero exactly if the hulls meet.
 */
export function hullDistanceSquared(first: Vec3[], second: Vec3[]): number {
  const differences = first.flatMap((a) => second.map((b) => subtract(a, b)));
  let best = Infinity;
  for (let subset = 1; subset < 1 << differences.length; subset++) {
    const [origin, ...others] = differences.filter((_, i) => subset & (1 << i));
    if (others.length > 3) continue;
    const edges = others.map((point) => subtract(point, origin));
    // Cramer's rule on the normal equations, with the weights left multiplied by the determinant.
    const gram = edges.map((a) => edges.map((b) => dot(a, b)));
    const total = determinant(gram);
    const weights = edges.map((_, k) => determinant(gram.map((row, i) => row.with(k, -dot(edges[i], origin)))));
    if (total === 0 || weights.some((weight) => weight < 0) || weights.reduce((a, b) => a + b, 0) > total) continue;
    const nearest = edges.reduce((sum, edge, k) => add(sum, scale(edge, weights[k])), scale(origin, total));
    best = Math.min(best, dot(nearest, nearest) / total ** 2);
  }
  return best;
}

function determinant([top, ...rest]: number[][]): number {
  return (
    top?.reduce((sum, entry, k) => sum + (-1) ** k * entry * determinant(rest.map((row) => row.toSpliced(k, 1))), 0) ??
    1
  );
}
