export type Vec3 = readonly [number, number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / length(a));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Entry `index` of a flat x, y, z array. */
export const vectorAt = (flat: ArrayLike<number>, index: number): Vec3 => [
  flat[3 * index],
  flat[3 * index + 1],
  flat[3 * index + 2],
];

/** Entry `to` of a flat x, y, z array, less entry `from`. */
export const vectorBetween = (flat: ArrayLike<number>, from: number, to: number): Vec3 => [
  flat[3 * to] - flat[3 * from],
  flat[3 * to + 1] - flat[3 * from + 1],
  flat[3 * to + 2] - flat[3 * from + 2],
];

/** A value that may be given once for all three axes. */
export const perAxis = (value: number | Vec3): Vec3 => (typeof value === 'number' ? [value, value, value] : value);

export const perPair = (value: number | readonly [number, number]): readonly [number, number] =>
  typeof value === 'number' ? [value, value] : value;
