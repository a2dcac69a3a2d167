import type { StudioState } from '../../jobs/studio/state.ts';
import { validPart } from '../playback/target.ts';
import { type FrameSpan, stretchesOf } from './ruler.ts';

export interface Stretch {
  kind: 'cached' | 'outdated' | 'queued' | 'solving' | 'unconverged';
  first: number;
  last: number;
}

const KIND_NAMES: Record<Stretch['kind'], string> = {
  cached: 'Cached',
  outdated: 'Outdated',
  queued: 'Still to simulate',
  solving: 'Solving',
  unconverged: 'Not converged',
};

export const stretchText = ({ kind, first, last }: Stretch): string =>
  `${KIND_NAMES[kind]}: ${first === last ? `frame ${first}` : `frames ${first} to ${last}`}`;

/** What the bar under the ruler shows, from the bottom layer up. */
export function barOf({ start, end }: FrameSpan, cache: StudioState['cache'], solving: number | null): Stretch[] {
  const stretches: Stretch[] = [];
  const add = (kind: Stretch['kind'], first: number, last: number): void => {
    if (first <= end && last >= start && first <= last) {
      stretches.push({ kind, first: Math.max(first, start), last: Math.min(last, end) });
    }
  };
  if (solving !== null) add('queued', solving + 1, end);
  if (cache) {
    const lastValid = validPart(cache)?.lastFrame ?? cache.firstFrame - 1;
    add('cached', cache.firstFrame, lastValid);
    add('outdated', lastValid + 1, cache.lastFrame);
  }
  if (solving !== null) add('solving', solving, solving);
  for (const [first, last] of stretchesOf(cache?.unconverged ?? [])) add('unconverged', first, last);
  return stretches;
}
