import { keyChangesOf, keyChangesOfTake, lastSharedFrame } from '../cache/key-changes.ts';
import type { Take } from '../cache/take.ts';
import type { Shot } from './shot/shot.ts';

/** Of a take from before an edit, the last frame that the edit cannot affect. Only an edit of keys leaves any. */
export async function lastUnaffectedFrame({ input, scene, cacheKey }: Shot, take: Take): Promise<number | undefined> {
  return lastSharedFrame(keyChangesOf(input, scene.time, cacheKey), await keyChangesOfTake(take));
}
