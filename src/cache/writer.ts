import { mkdir, rename } from 'node:fs/promises';
import { InputError } from '../scene/input-error.ts';
import type { SimulationState } from '../sim/types.ts';
import { deleteFrames, deleteTake, framePath, nextTakeFolder, takeFolders } from './folder.ts';
import { type FrameInfo, writeFrame } from './frame-file.ts';
import { lockCache } from './lock.ts';
import { openTakes, Take } from './take.ts';

/** The right to change a cache folder. One process has it at a time, until `close`. */
export class CacheWriter {
  readonly close: () => Promise<void>;
  private readonly cache: string;

  private constructor(cache: string, unlock: () => Promise<void>) {
    this.cache = cache;
    this.close = unlock;
  }

  static async open(cache: string): Promise<CacheWriter> {
    // A cache from a newer version is refused before anything in it is touched.
    await openTakes(cache);
    try {
      await mkdir(cache, { recursive: true });
      return new CacheWriter(cache, await lockCache(cache));
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      throw new InputError(`${cache}: the cache cannot be written (${message}). Choose another folder with --cache`);
    }
  }

  /** Begins a take with its start frame. The newest take with another key stays as the previous one; the rest go. */
  async startTake(info: FrameInfo, state: SimulationState): Promise<Take> {
    const previous = (await openTakes(this.cache)).find((take) => take.first.key !== info.key);
    const older = await takeFolders(this.cache);
    const folder = await nextTakeFolder(this.cache);
    await mkdir(folder);
    await writeFrame(framePath(folder, 0), info, state);
    for (const take of older) if (take !== previous?.folder) await deleteTake(take);
    return new Take(folder, info);
  }

  /** Makes the previous take the current one, and the current one the previous. */
  async restore(take: Take): Promise<Take> {
    const folder = await nextTakeFolder(this.cache);
    await rename(take.folder, folder);
    return new Take(folder, take.first);
  }

  /** Call this before going on from `frame`: later frames came from another run, and need not follow from the new ones. */
  dropAfter(take: Take, frame: number): Promise<void> {
    return deleteFrames(take.folder, frame - take.first.frame + 1);
  }

  append(take: Take, info: FrameInfo, state: SimulationState): Promise<void> {
    return writeFrame(framePath(take.folder, info.frame - take.first.frame), info, state);
  }
}
