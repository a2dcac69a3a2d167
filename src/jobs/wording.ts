export { counted } from '../scene/counted.ts';

export const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export function formatLength(metres: number, digits = 3): string {
  return metres < 0.1 ? `${rounded(1000 * metres, digits)} mm` : `${rounded(metres, digits)} m`;
}

export const formatPercent = (share: number): string => `${rounded(100 * share)}%`;

/** To the micrometre, which also hides the rounding noise around zero. */
export function formatPoint(point: readonly number[]): string {
  return `(${point.map((coordinate) => Number(coordinate.toFixed(6))).join(', ')})`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
