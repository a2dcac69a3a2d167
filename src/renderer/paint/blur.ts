import { boundsOf, widthOf } from '../../geometry/bounds.ts';

/** Along the longest side. It bounds the grid's memory, and so how fine a blur can be. */
const MOST_CELLS = 128;

/**
 * Each value as a weighted mean of those within about `reach`: they are spread onto a grid and read back, both
 * trilinearly. Unlike a mean of neighbours, it does as much on a fine mesh as on a coarse one.
 */
export function blurred(points: Float32Array, values: Float64Array, reach: number): Float64Array {
  const bounds = boundsOf(points);
  const { min, max } = bounds;
  const cell = Math.max(reach / 2, widthOf(bounds) / MOST_CELLS);
  const [columns, rows, layers] = max.map((high, axis) => Math.floor((high - min[axis]) / cell) + 2);
  const sums = new Float64Array(columns * rows * layers);
  const weights = new Float64Array(sums.length);

  const forEachNode = (visit: (point: number, node: number, weight: number) => void): void => {
    for (let point = 0; point < values.length; point++) {
      const x = (points[3 * point] - min[0]) / cell;
      const y = (points[3 * point + 1] - min[1]) / cell;
      const z = (points[3 * point + 2] - min[2]) / cell;
      for (let corner = 0; corner < 8; corner++) {
        const i = Math.floor(x) + (corner & 1);
        const j = Math.floor(y) + ((corner >> 1) & 1);
        const k = Math.floor(z) + (corner >> 2);
        const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
        if (weight > 0) visit(point, (k * rows + j) * columns + i, weight);
      }
    }
  };
  forEachNode((point, node, weight) => {
    sums[node] += weight * values[point];
    weights[node] += weight;
  });
  const means = new Float64Array(values.length);
  forEachNode((point, node, weight) => {
    means[point] += (weight * sums[node]) / weights[node];
  });
  return means;
}
