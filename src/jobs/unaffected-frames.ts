import { keyChangesIn, keyChangesOf } from '../cache/key-changes.ts';
import { lastSharedFrame } from '../cache/shared-frames.ts';
import { readSnapshot } from '../cache/snapshot.ts';
import type { Take } from '../cache/take.ts';
import type { Shot } from './shot/shot.ts';

/** Of a take from before an edit, the last frame that the edit cannot affect. Only an edit of keys leaves any. */
export async function lastUnaffectedFrame({ input, scene, cacheKey }: Shot, take: Take): Promise<number | undefined> {
  const snapshot = await readSnapshot(take.folder);
  return snapshot && lastSharedFrame(keyChangesOf(input, scene.time, cacheKey), keyChangesIn(snapshot, take.first.key));
}
