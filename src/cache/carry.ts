import { openTakes, type Take } from './take.ts';
import { CacheWriter } from './writer.ts';

/**
 * Gives the cache `to` the current take of `from`, which a run may still be adding to, and returns the new take.
 * It does nothing if there is no take, or if `to` already has more of the same frames.
 */
export async function carryCache(from: string, to: string): Promise<Take | undefined> {
  const [take] = await openTakes(from);
  if (!take) return undefined;
  const writer = await CacheWriter.open(to);
  try {
    const takes = await openTakes(to);
    const rival = takes.find(({ first }) => take.isLike(first));
    if (!rival || (await rival.lastFrame()) <= (await take.lastFrame())) return await writer.adopt(take);
    if (rival !== takes[0]) await writer.restore(rival);
  } finally {
    await writer.close();
  }
}
