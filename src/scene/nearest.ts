import { distance } from 'fastest-levenshtein';

/** The candidate that `word` most likely stands for. One that contains it, or is part of it, comes first. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const cost = (candidate: string): number => {
    const known = candidate.toLowerCase();
    const overlaps = Math.min(typed.length, known.length) > 2 && (known.includes(typed) || typed.includes(known));
    return distance(typed, known) / (overlaps ? 4 : 1);
  };
  return candidates.toSorted((a, b) => cost(a) - cost(b))[0];
}
