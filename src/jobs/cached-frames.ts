import { SOLVER_REVISION } from '../cache/revision.ts';
import { hasDamagedStart, openTakes, type Take } from '../cache/take.ts';
import { InputError } from '../scene/input-error.ts';
import type { Shot } from './shot/shot.ts';
import { lastUnaffectedFrame } from './unaffected-frames.ts';

export const OTHER_SOLVER = 'The cache was simulated by a release of Pliant with another solver.';

export type CacheStatus =
  | { state: 'empty' }
  /**
   * An `outdated` take is of the scene as it was before an edit. After an edit of keys, it counts as far as that cannot
   * affect it. `lastFrame` never passes the scene's end.
   */
  | { state: 'outdated' | 'unfinished' | 'complete'; take: Take; lastFrame: number };

/** A quick look at the shot's cache, which may be growing. Checksums are tested only as frames are read. */
export async function cacheStatus(shot: Shot): Promise<CacheStatus> {
  const [take] = await openTakes(shot.cacheFolder);
  if (!take) return { state: 'empty' };
  const onDisk = Math.min(await take.lastFrame(), shot.scene.time.end);
  const valid = take.first.key === shot.cacheKey ? onDisk : await lastUnaffectedFrame(shot, take);
  if (valid === undefined) return { state: 'outdated', take, lastFrame: onDisk };
  const lastFrame = Math.min(onDisk, valid);
  return { state: lastFrame === shot.scene.time.end ? 'complete' : 'unfinished', take, lastFrame };
}

/** What a job over the cached frames tells its caller, and how it is stopped. */
export interface FrameJobOptions {
  signal?: AbortSignal;
  onMessage?: (message: string) => void;
  onProgress?: (progress: { frame: number; done: number; total: number }) => void;
}

export interface FrameRange {
  firstFrame: number;
  lastFrame: number;
}

interface CachedFrames extends FrameRange {
  take: Take;
}

/** The sound frames of the shot. It refuses a cache of another scene, and says how far an unfinished one goes. */
export async function cachedFrames(
  shot: Shot,
  { signal, onMessage }: FrameJobOptions,
  range?: FrameRange,
): Promise<CachedFrames> {
  const { start, end } = shot.scene.time;
  const { firstFrame, lastFrame: wanted } = range ?? { firstFrame: start, lastFrame: end };
  if (firstFrame < start || wanted < firstFrame || end < wanted) {
    throw new InputError(`${shot.label}: frames ${firstFrame} to ${wanted} are not a range within ${start} to ${end}`);
  }
  const refusal = (reason: string): InputError =>
    new InputError(`${shot.label}: ${reason}. Run "pliant sim" first, with the same --set and --cache options`);

  const status = await cacheStatus(shot);
  const isOfScene = status.state === 'unfinished' || status.state === 'complete';
  if (!isOfScene && (await hasDamagedStart(shot.cacheFolder)))
    throw refusal(`the start frame of the cache in ${shot.cacheFolder} is damaged`);
  if (status.state === 'empty') throw refusal(`there is no cache in ${shot.cacheFolder}`);
  if (status.state === 'outdated') throw refusal(`the cache in ${shot.cacheFolder} no longer matches the scene`);
  if (status.lastFrame < Math.min(await status.take.lastFrame(), wanted) && status.take.first.key !== shot.cacheKey)
    onMessage?.(`Keys have changed, which outdates the cache from frame ${status.lastFrame + 1}.`);
  if (status.lastFrame < firstFrame) throw refusal(`the cache goes only to frame ${status.lastFrame}`);

  const onDisk = Math.min(status.lastFrame, wanted);
  const lastFrame = await status.take.lastSoundFrame(onDisk, signal);
  if (lastFrame < firstFrame) throw refusal(`the cache in ${shot.cacheFolder} is damaged`);
  if (status.take.solver !== SOLVER_REVISION) onMessage?.(`${OTHER_SOLVER} Its frames are used as they are.`);
  if (lastFrame < onDisk) onMessage?.(`Frame ${lastFrame + 1} of the cache is damaged.`);
  if (lastFrame < wanted) onMessage?.(`The cache is unfinished: it goes to frame ${lastFrame} of ${end}.`);
  return { take: status.take, firstFrame, lastFrame };
}
