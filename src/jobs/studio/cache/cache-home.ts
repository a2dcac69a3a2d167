import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { carryCache } from '../../../cache/carry.ts';
import { deleteCache } from '../../../cache/folder.ts';
import { sweepScratchCaches } from '../../../cache/scratch.ts';
import type { Take } from '../../../cache/take.ts';
import { type InTurn, takingTurns } from '../in-turn.ts';

interface MoveListener {
  /** The old folder is still there until this resolves. */
  moved(carried: Take | undefined): Promise<void>;
  /** The cache stays in the old folder. */
  failed(error: unknown): void;
}

/** Where an open scene has its cache. The cache follows the scene's file, but not from under a job that uses it. */
export class CacheHome {
  private current: string;
  private wanted: string;
  /** The folder of a scene that has no file, which nobody could find again. */
  private readonly scratch: string | null;
  private readonly inTurn: InTurn;
  private readonly listener: MoveListener;
  private users = 0;

  /** Nothing is touched before `free`, when the scene before this one has let go of its cache. */
  constructor(folder: string, isScratch: boolean, free: Promise<unknown>, listener: MoveListener) {
    this.current = folder;
    this.wanted = folder;
    this.scratch = isScratch ? folder : null;
    this.inTurn = takingTurns(free);
    this.listener = listener;
  }

  get folder(): string {
    return this.current;
  }

  /** The folders whose times change when a run, here or elsewhere, adds or removes a take or a frame. */
  async folders(): Promise<string[]> {
    const { current } = this;
    const names = await readdir(current).catch(() => []);
    return names.filter((name) => name.startsWith('take-')).map((name) => join(current, name));
  }

  /** The folder stays where it is until `release`. */
  hold(): Promise<string> {
    return this.inTurn(() => {
      this.users++;
      return this.current;
    });
  }

  release(): Promise<void> {
    return this.inTurn(() => (--this.users === 0 ? this.carry() : undefined));
  }

  /** During a run, it carries the frames that there are, and the rest once the run ends. */
  moveTo(folder: string): Promise<void> {
    return this.inTurn(() => {
      this.wanted = folder;
      return this.carry();
    });
  }

  /** An autosave that is left for the next start can still find a scratch folder, which then stays. */
  close(isRecoverable: boolean): Promise<void> {
    return this.inTurn(async () => {
      if (isRecoverable && this.current === this.scratch) return;
      await this.removeScratch();
      if (this.scratch) await sweepScratchCaches();
    });
  }

  private async carry(): Promise<void> {
    if (this.wanted === this.current) return;
    try {
      const carried = await carryCache(this.current, this.wanted);
      if (this.users > 0) return;
      this.current = this.wanted;
      await this.listener.moved(carried);
      await this.removeScratch();
    } catch (error) {
      this.listener.failed(error);
    }
  }

  private async removeScratch(): Promise<void> {
    if (this.scratch) await deleteCache(this.scratch);
  }
}
