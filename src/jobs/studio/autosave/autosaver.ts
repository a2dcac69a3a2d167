import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { deleteCache } from '../../../cache/folder.ts';
import { lockCache } from '../../../cache/lock.ts';
import { InputError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { describeOrigin } from '../document/origin.ts';
import { takingTurns } from '../in-turn.ts';
import type { RecoveryView } from '../state.ts';
import type { Store } from '../store.ts';
import { type Autosave, autosavesFolder, readAutosave, type UnsavedWork, writeAutosave } from './file.ts';

/** The most that a crash can cost, and long enough that a drag is not written at every step. */
const DELAY_MS = 500;
const FOLDER_NAME = /^[0-9a-f-]{36}$/;

/** The folder that a host is confined to. */
export interface Confinement {
  root: string;
  holds(path: string): boolean;
}

/** An autosave's folder under the lock of a cache, which tells a living owner from a dead one, on any host. */
interface Held {
  folder: string;
  unlock(): Promise<void>;
}

/** Keeps a copy of the open scene's unsaved edits, and offers the copies that a dead process has left. */
export class Autosaver {
  private readonly store: Store;
  private readonly unsaved: () => UnsavedWork | null;
  private readonly confinement: Confinement | undefined;
  private readonly home = autosavesFolder();
  private readonly inTurn = takingTurns();
  private own: Held | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isFailing = false;
  private isClosed = false;

  constructor(store: Store, unsaved: () => UnsavedWork | null, confinement?: Confinement) {
    this.store = store;
    this.unsaved = unsaved;
    this.confinement = confinement;
    store.subscribe((changes) => {
      if (!('dirty' in changes)) return;
      if (changes.dirty) this.timer ??= setTimeout(() => this.catchUp(), DELAY_MS).unref();
      else this.catchUp();
    });
    this.inTurn(() => this.offer());
  }

  /** The autosave becomes this process's own, so it is never without a copy on disk. */
  recover(id: string, open: (work: UnsavedWork) => void): Promise<void> {
    return this.inTurn(async () => {
      const { held, autosave } = await this.claim(id);
      const left = this.own;
      this.own = held;
      open(autosave);
      if (left) await remove(left);
    });
  }

  discard(id: string): Promise<void> {
    return this.inTurn(async () => {
      const { held, autosave } = await this.claim(id);
      await remove(held);
      if (autosave.origin.kind === 'new') await deleteCache(autosave.origin.cacheFolder);
    });
  }

  /** Leaves `work` for the next start. */
  close(work: UnsavedWork | null): Promise<void> {
    if (this.isClosed) return this.inTurn(() => {});
    this.isClosed = true;
    clearTimeout(this.timer);
    return this.inTurn(async () => {
      await this.keep(work);
      await this.own?.unlock();
    });
  }

  private catchUp(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.inTurn(() => (this.isClosed ? undefined : this.keep(this.unsaved())));
  }

  private async keep(work: UnsavedWork | null): Promise<void> {
    try {
      if (work) {
        const folder = this.own?.folder ?? join(this.home, randomUUID());
        await mkdir(folder, { recursive: true, mode: 0o700 });
        this.own ??= await hold(folder);
        await writeAutosave(folder, work, this.confinement?.root ?? null);
        this.isFailing = false;
      } else if (this.own) {
        const left = this.own;
        this.own = undefined;
        await remove(left);
      }
    } catch (error) {
      if (!this.isFailing) this.store.fail(`Autosave has failed, so save often: ${messageOf(error)}`);
      this.isFailing = true;
    }
  }

  private async offer(): Promise<void> {
    const ids = (await readdir(this.home).catch(() => [])).filter((name) => FOLDER_NAME.test(name));
    const found = await Promise.all(
      ids.map((id) => this.describe(id).catch((error) => void this.store.note(messageOf(error)))),
    );
    const recoveries = found.filter((view) => view !== undefined).sort((a, b) => b.savedAt.localeCompare(a.savedAt));
    if (recoveries.length > 0) this.store.change({ recoveries });
  }

  private async describe(id: string): Promise<RecoveryView | undefined> {
    const folder = join(this.home, id);
    const autosave = await readAutosave(folder);
    if (!autosave) return undefined;
    const { origin, savedAt, served } = autosave;
    // Its frames are then not swept away as abandoned.
    if (origin.kind === 'new') await utimes(origin.cacheFolder, new Date(), new Date()).catch(() => {});
    const { title, path } = describeOrigin(origin);
    const { confinement } = this;
    if (confinement && served !== confinement.root && !(path && confinement.holds(path))) return undefined;
    const held = await hold(folder).catch(() => undefined);
    await held?.unlock();
    return held && { id, title, path, savedAt };
  }

  /** Only one that is on offer, since the id comes from a window. */
  private async claim(id: string): Promise<{ held: Held; autosave: Autosave }> {
    const offered = this.store.state.recoveries;
    const recoveries = offered.filter((view) => view.id !== id);
    if (recoveries.length === offered.length) throw new InputError('There is no such autosave');
    this.store.change({ recoveries });
    const held = await hold(join(this.home, id)).catch(() => undefined);
    const autosave = held && (await readAutosave(held.folder).catch(() => undefined));
    if (held && autosave) return { held, autosave };
    await held?.unlock();
    throw new InputError('Another Pliant has already recovered or discarded those changes');
  }
}

const hold = async (folder: string): Promise<Held> => ({ folder, unlock: (await lockCache(folder)).release });

async function remove({ folder, unlock }: Held): Promise<void> {
  await rm(folder, { recursive: true, force: true }).finally(unlock);
}
