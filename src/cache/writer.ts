import { constants, existsSync } from 'node:fs';
import { copyFile, link, mkdir, rename, rmdir } from 'node:fs/promises';
import { InputError } from '../scene/input-error.ts';
import type { SimulationState } from '../sim/types.ts';
import { diskFailure } from './disk-failure.ts';
import {
  countFrames,
  deleteFrames,
  deleteTake,
  framePath,
  nextTakeFolder,
  snapshotPath,
  takeFolders,
} from './folder.ts';
import { type FrameInfo, readInfo, writeFrame } from './frame-file.ts';
import { type Lock, lockCache } from './lock.ts';
import { readSections, SNAPSHOT, unlessDamaged, writeWhole } from './section-file.ts';
import { openTakes, Take } from './take.ts';

/** The right to change a cache folder. One process has it at a time, until `close`. */
export class CacheWriter {
  private readonly cache: string;
  private readonly lock: Lock;

  private constructor(cache: string, lock: Lock) {
    this.cache = cache;
    this.lock = lock;
  }

  static async open(cache: string): Promise<CacheWriter> {
    // A cache from a newer version is refused before anything in it is touched.
    await refuseNewer(cache);
    try {
      await mkdir(cache, { recursive: true });
      return new CacheWriter(cache, await lockCache(cache));
    } catch (error) {
      const reason = diskFailure(error);
      if (!reason) throw error;
      throw new InputError(`${cache}: the cache cannot be written (${reason}). Choose another folder with --cache`);
    }
  }

  close(): Promise<void> {
    return this.lock.release();
  }

  /** Begins a take with its start frame. What `furnish` puts in its folder is there before a reader finds the take. */
  startTake(info: FrameInfo, state: SimulationState, furnish?: (folder: string) => Promise<void>): Promise<Take> {
    return this.addTake(info, async (folder) => {
      await furnish?.(folder);
      await writeFrame(framePath(folder, 0), info, state);
    });
  }

  /** Makes a take of another cache, as far as it goes now, the current one here too. */
  adopt(take: Take): Promise<Take> {
    return this.addTake(take.first, async (folder) => {
      if (existsSync(snapshotPath(take.folder))) await linkOrCopy(snapshotPath(take.folder), snapshotPath(folder));
      const count = await countFrames(take.folder);
      for (let index = 0; index < count; index++) {
        await linkOrCopy(framePath(take.folder, index), framePath(folder, index));
      }
    });
  }

  /** Begins a take with the `key` of another scene, from the frames up to `last` of one that has them in common. */
  branch(take: Take, last: number, key: string, furnish: (folder: string) => Promise<void>): Promise<Take> {
    return this.addTake({ ...take.first, key }, async (folder) => {
      await furnish(folder);
      for (let frame = take.first.frame; frame <= last; frame++) {
        const [info, state] = await Promise.all([take.info(frame), take.state(frame)]);
        await writeFrame(framePath(folder, frame - take.first.frame), { ...info, key }, state);
      }
    });
  }

  /** Makes the previous take the current one, and the current one the previous. */
  restore(take: Take): Promise<Take> {
    return this.change(async () => {
      const folder = await nextTakeFolder(this.cache);
      await rename(take.folder, folder);
      return new Take(folder, take.first);
    });
  }

  /** As in `startTake`, for a take that is there already. */
  refurnish(take: Take, furnish: (folder: string) => Promise<void>): Promise<void> {
    return this.change(() => furnish(take.folder));
  }

  /** Call this before going on from `frame`: later frames came from another run, and need not follow from the new ones. */
  dropAfter(take: Take, frame: number): Promise<void> {
    return this.change(() => deleteFrames(take.folder, frame - take.first.frame + 1));
  }

  append(take: Take, info: FrameInfo, state: SimulationState): Promise<void> {
    return this.change(() => writeFrame(framePath(take.folder, info.frame - take.first.frame), info, state));
  }

  /** The newest take of another scene or solver stays as the previous one. The rest go, once the new one is there. */
  private addTake(first: FrameInfo, fill: (folder: string) => Promise<void>): Promise<Take> {
    return this.change(async () => {
      const previous = (await openTakes(this.cache)).find((take) => !take.isLike(first));
      const older = await takeFolders(this.cache);
      const folder = await nextTakeFolder(this.cache);
      await mkdir(folder);
      try {
        await fill(folder);
      } catch (error) {
        await Promise.allSettled([deleteTake(folder).then(() => rmdir(folder))]);
        throw error;
      }
      for (const take of older) if (take !== previous?.folder) await deleteTake(take);
      return new Take(folder, first);
    });
  }

  private async change<T>(work: () => Promise<T>): Promise<T> {
    await this.lock.confirm();
    try {
      return await work();
    } catch (cause) {
      const reason = diskFailure(cause);
      throw reason ? new Error(`${this.cache}: the cache cannot be written (${reason})`, { cause }) : cause;
    }
  }
}

/** A newer version that went on with a take has written its snapshot, or at least its last frame. */
async function refuseNewer(cache: string): Promise<void> {
  for (const folder of await takeFolders(cache)) {
    await readSections(snapshotPath(folder), SNAPSHOT, async () => {}).catch(unlessDamaged);
    for (const index of [0, Math.max(0, (await countFrames(folder)) - 1)])
      await readInfo(framePath(folder, index)).catch(unlessDamaged);
  }
}

/** Two caches can share a file, because one is only ever replaced, never changed. Not every disk has hard links. */
function linkOrCopy(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => writeWhole(to, (partial) => copyFile(from, partial, constants.COPYFILE_EXCL)));
}
