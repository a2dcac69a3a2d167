import type { Vector3Like } from 'three';
import { blurred } from './blur.ts';
import { savedValue } from './stored.ts';

export const MODES = ['paint', 'smooth', 'erase'] as const;
export type Mode = (typeof MODES)[number];

export interface Brush {
  mode: Mode;
  /** The multiplier that painting leads to. */
  value: number;
  /** The share of the way there that one stroke goes. */
  strength: number;
  /** The share of the radius over which the brush fades out. */
  softness: number;
  /** Whether the way is measured in factors, so that 10 is halfway from 1 to 100. */
  logarithmic: boolean;
}

/**
 * One press of the brush, which is a ball. A vertex keeps the most that the stroke has covered it with, so the result
 * does not depend on how fast the pointer moves, or how often it reports.
 */
export class Stroke {
  readonly values: Float64Array;
  private readonly points: Float32Array;
  private readonly brush: Brush;
  private readonly before: Float64Array;
  private readonly covers: Float32Array;
  private smoothed?: Float64Array;

  constructor(points: Float32Array, before: ArrayLike<number>, brush: Brush) {
    this.points = points;
    this.brush = brush;
    this.before = Float64Array.from(before);
    this.values = this.before.slice();
    this.covers = new Float32Array(before.length);
  }

  /** Covers what is within `radius` of the line between two places. */
  sweep(from: Vector3Like, to: Vector3Like, radius: number): void {
    const { points, covers } = this;
    const [dx, dy, dz] = [to.x - from.x, to.y - from.y, to.z - from.z];
    const lengthSquared = dx * dx + dy * dy + dz * dz || 1;
    const fade = this.brush.softness * radius;
    for (let point = 0; point < covers.length; point++) {
      const x = points[3 * point] - from.x;
      const y = points[3 * point + 1] - from.y;
      const z = points[3 * point + 2] - from.z;
      const along = Math.min(Math.max((x * dx + y * dy + z * dz) / lengthSquared, 0), 1);
      const squared = (x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2;
      if (squared >= radius * radius) continue;
      const depth = Math.min((radius - Math.sqrt(squared)) / fade, 1);
      this.cover(point, depth * depth * (3 - 2 * depth), radius);
    }
  }

  /** Covers everything. `radius` is how far it smooths. */
  flood(radius: number): void {
    for (let point = 0; point < this.covers.length; point++) this.cover(point, 1, radius);
  }

  /** What is saved, or undefined if nothing has changed. Values that the stroke left, and the brush's own, keep all their digits. */
  result(): number[] | undefined {
    const { before, values, brush } = this;
    const saved = Array.from(values, (value, point) =>
      value === before[point] || value === brush.value ? value : savedValue(value),
    );
    return saved.some((value, point) => value !== before[point]) ? saved : undefined;
  }

  private cover(point: number, cover: number, radius: number): void {
    if (cover <= this.covers[point]) return;
    this.covers[point] = cover;
    const { mode, value, strength, logarithmic } = this.brush;
    const from = this.before[point];
    const to = mode === 'smooth' ? this.smoothedAt(point, radius) : mode === 'erase' ? 1 : value;
    const share = strength * cover;
    if (share >= 1) this.values[point] = to;
    else
      this.values[point] = logarithmic && from > 0 && to > 0 ? from * (to / from) ** share : from + share * (to - from);
  }

  private smoothedAt(point: number, radius: number): number {
    const { points, before } = this;
    this.smoothed ??=
      this.brush.logarithmic && before.every((value) => value > 0)
        ? blurred(points, before.map(Math.log), radius).map(Math.exp)
        : blurred(points, before, radius);
    return this.smoothed[point];
  }
}
