import type { SimulationState } from '../sim/types.ts';
import { countFrames, framePath, hasFrames, takeFolders } from './folder.ts';
import { type FrameInfo, readInfo, readPositions, readSinglePositions, readState } from './frame-file.ts';
import { FIRST_REVISION } from './revision.ts';
import { unlessDamaged } from './section-file.ts';

const solverOf = ({ solver }: FrameInfo): number => solver ?? FIRST_REVISION;

/**
 * The frames of one run. Reading takes no lock, and is safe while another process adds frames.
 * Frames go by the scene's numbers. Reading one that is missing or damaged throws a DamagedFileError.
 */
export class Take {
  readonly folder: string;
  /** What the first frame says: the take's key, its start frame and the layout of its vertices. */
  readonly first: FrameInfo;

  constructor(folder: string, first: FrameInfo) {
    this.folder = folder;
    this.first = first;
  }

  /** The revision of the solver that made it. */
  get solver(): number {
    return solverOf(this.first);
  }

  /** Whether a frame is of the same scene and solver as this take. */
  isLike(info: FrameInfo): boolean {
    return info.key === this.first.key && solverOf(info) === this.solver;
  }

  /** The last frame on disk at this moment. It costs one listing of the folder, so it can be polled. */
  async lastFrame(): Promise<number> {
    return this.first.frame + (await countFrames(this.folder)) - 1;
  }

  /** The last frame, no later than `end`, up to which every checksum holds. It reads all of those frames. */
  async lastSoundFrame(end: number, signal?: AbortSignal): Promise<number> {
    let frame = this.first.frame;
    for (; frame <= end && (await this.isSound(frame)); frame++) signal?.throwIfAborted();
    return frame - 1;
  }

  info(frame: number): Promise<FrameInfo> {
    return readInfo(this.pathOf(frame));
  }

  /** x, y, z for the vertices of all bodies, in order. */
  positions(frame: number): Promise<Float64Array> {
    return readPositions(this.pathOf(frame));
  }

  /** The same in single precision, for drawing. */
  singlePositions(frame: number): Promise<Float32Array> {
    return readSinglePositions(this.pathOf(frame), this.first.key);
  }

  state(frame: number): Promise<SimulationState> {
    return readState(this.pathOf(frame));
  }

  private async isSound(frame: number): Promise<boolean> {
    const [info] = (await Promise.all([this.info(frame), this.state(frame)]).catch(unlessDamaged)) ?? [];
    return info?.frame === frame && this.isLike(info);
  }

  private pathOf(frame: number): string {
    return framePath(this.folder, frame - this.first.frame);
  }
}

/** The current take of a cache folder, then the previous one. One whose first frame is damaged is left out. */
export async function openTakes(cache: string): Promise<Take[]> {
  const takes = await Promise.all((await takeFolders(cache)).map(openTake));
  return takes.filter((take) => take !== undefined);
}

/** Whether the newest take is one that `openTakes` leaves out, though it has frames. */
export async function hasDamagedStart(cache: string): Promise<boolean> {
  const [newest] = await takeFolders(cache);
  return newest !== undefined && (await hasFrames(newest)) && !(await openTake(newest));
}

export async function openTake(folder: string): Promise<Take | undefined> {
  const first = await readInfo(framePath(folder, 0)).catch(unlessDamaged);
  return first && new Take(folder, first);
}
