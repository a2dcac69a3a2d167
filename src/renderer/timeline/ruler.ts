/** The multiples of a round step (1, 2, 5, 10, 20…) in the range: as many as fit in `room`. */
export function labelledFrames(start: number, end: number, room: number): number[] {
  const least = Math.max((end - start + 1) / Math.max(room, 1), 1);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.floor(end / step) - first + 1 }, (_, index) => (first + index) * step);
}
