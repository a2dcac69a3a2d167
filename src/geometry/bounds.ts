import type { Vec3 } from '../scene/vector.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The box round a flat x, y, z array. With no points, `min` is +∞ and `max` is -∞. */
export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], positions[i + axis]);
      max[axis] = Math.max(max[axis], positions[i + axis]);
    }
  }
  return { min, max };
}

export function unionOf(boxes: readonly Bounds[]): Bounds {
  return boundsOf(boxes.filter((box) => !isEmpty(box)).flatMap(({ min, max }) => [...min, ...max]));
}

export const isEmpty = ({ min, max }: Bounds): boolean => min[0] > max[0];

/** The longest side. */
export const widthOf = ({ min, max }: Bounds): number => Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
