import { unlessDamaged } from '../../cache/frame-file.ts';
import { openTakes, type Take } from '../../cache/take.ts';
import type { DeviceInfo } from '../../sim/types.ts';
import type { CacheView } from './state.ts';
import type { CacheAddress } from './worker/messages.ts';

let lastId = 0;

/** Reads frames straight from disk, so that scrubbing never waits for a busy worker. */
export class CacheReader {
  /** What solved the last cached frame. */
  device: DeviceInfo | null = null;
  private readonly address: CacheAddress;
  private readonly endFrame: number;
  private current: { take: Take; view: CacheView } | null = null;
  private scanning: Promise<unknown> = Promise.resolve();

  constructor(address: CacheAddress, endFrame: number) {
    this.address = address;
    this.endFrame = endFrame;
  }

  /** Looks at what is on disk now. Only frames that are new since the last look are opened. */
  refresh(): Promise<CacheView | null> {
    const scan = this.scanning.then(() => this.scan());
    this.scanning = scan.catch(() => {});
    return scan;
  }

  async positions(cacheId: number, frame: number): Promise<Float32Array | null> {
    if (this.current?.view.id !== cacheId) return null;
    const { take, view } = this.current;
    if (frame < take.first.frame || frame > view.lastFrame) return null;
    try {
      return new Float32Array(await take.positions(frame));
    } catch (error) {
      // A new run may have just replaced the take, which is no damage.
      if ((await this.refresh())?.id !== cacheId) return null;
      throw error;
    }
  }

  private async scan(): Promise<CacheView | null> {
    const [take] = await openTakes(this.address.folder);
    if (take?.first.key !== this.address.key) {
      this.current = null;
      return null;
    }
    const onDisk = Math.min(await take.lastFrame(), this.endFrame);
    const known = this.current?.take.folder === take.folder ? this.current.view : undefined;
    const view: CacheView =
      known && known.lastFrame <= onDisk
        ? { ...known, unconverged: [...known.unconverged] }
        : { id: ++lastId, lastFrame: take.first.frame - 1, unconverged: [] };

    while (view.lastFrame < onDisk) {
      const info = await take.info(view.lastFrame + 1).catch(unlessDamaged);
      if (!info) break;
      view.lastFrame++;
      if (info.report?.unconvergedSteps) view.unconverged.push(view.lastFrame);
      this.device = info.device;
    }
    this.current = { take, view };
    return view;
  }
}
