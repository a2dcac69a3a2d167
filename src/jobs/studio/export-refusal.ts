import type { CacheView } from './state.ts';

/** Why frames from `firstFrame` on cannot be exported, if they cannot. */
export function exportRefusal(
  cache: Pick<CacheView, 'outdated' | 'validThrough' | 'lastFrame'> | null,
  firstFrame: number,
): string | undefined {
  if (!cache) return 'There is nothing to export yet. Simulate first';
  if (cache.outdated && (cache.validThrough ?? -Infinity) < firstFrame)
    return 'The scene has changed since it was simulated. Simulate again, or undo the change';
  if (cache.lastFrame < firstFrame)
    return `The scene is simulated only up to frame ${cache.lastFrame}. Simulate further first`;
}
