import { DamagedFileError } from '../../../cache/section-file.ts';
import { type KeyChanges, lastSharedFrame } from '../../../cache/shared-frames.ts';
import { openTakes, type Take } from '../../../cache/take.ts';
import { messageOf } from '../../../scene/message-of.ts';
import type { DeviceInfo } from '../../../sim/types.ts';
import type { Draft } from '../../draft.ts';
import { takingTurns } from '../in-turn.ts';
import type { SceneState } from '../scene-state.ts';
import type { FrameReport, SceneView, StudioState } from '../state.ts';
import type { TakeAddress } from '../worker/messages.ts';
import { TakeReader } from './take-reader.ts';

export interface BuiltScene {
  draft: Draft;
  scene: SceneView;
  cacheKey: string;
  keyChanges: KeyChanges;
}

interface Shown {
  reader: TakeReader;
  /** What its frames are of: the latest build with its key, or else its snapshot. Null if there is neither. */
  subject: { scene: SceneView; draft: Draft | null; keyChanges: KeyChanges | null } | null;
}

const NO_CACHE = { cache: null, outdatedScene: null };

/** The cache's current take as a window sees it: up to date or outdated, and with the layout of its frames. */
export class ShownCache {
  private readonly state: SceneState;
  private readonly folder: () => string;
  private readonly snapshotScene: (take: string) => Promise<SceneView | null>;
  private readonly snapshotKeys: (take: Take) => Promise<KeyChanges | null>;
  private readonly inTurn = takingTurns();
  private nextLook: Promise<void> | undefined;
  private built: BuiltScene | undefined;
  private shown: Shown | undefined;

  constructor(
    state: SceneState,
    folder: () => string,
    snapshotScene: ShownCache['snapshotScene'],
    snapshotKeys: ShownCache['snapshotKeys'],
  ) {
    this.state = state;
    this.folder = folder;
    this.snapshotScene = snapshotScene;
    this.snapshotKeys = snapshotKeys;
  }

  get device(): DeviceInfo | null {
    return this.shown?.reader.device ?? null;
  }

  /** The key of frames that are of the scene as it was last built. */
  get wantedKey(): string | undefined {
    return this.built?.cacheKey;
  }

  /** The fields of the state that must change together with a new scene. */
  beside(built: BuiltScene): Pick<StudioState, 'cache' | 'outdatedScene'> {
    this.built = built;
    return this.fields();
  }

  /** Looks at what is on disk now. Callers share a look that has not begun, so quick frames build no queue. */
  refresh(): Promise<void> {
    this.nextLook ??= this.inTurn(async () => {
      this.nextLook = undefined;
      await this.scan();
      this.state.update(this.fields());
    }).catch((error) => this.state.fail(messageOf(error)));
    return this.nextLook;
  }

  /** `carried` is the take that has been shown so far, in its new folder. It keeps its id. */
  moved(carried: Take | undefined): Promise<void> {
    if (carried && carried.first.key === this.shown?.reader.take.first.key) this.shown.reader.take = carried;
    return this.refresh();
  }

  reports(cacheId: number, from: number): FrameReport[] {
    if (this.shown?.reader.id !== cacheId) return [];
    return this.shown.reader.reports.filter(({ frame }) => frame >= from && frame <= this.lastFrame);
  }

  /** Null if that cache has been replaced, or lacks the frame. */
  async read<T>(
    cacheId: number,
    frame: number,
    use: (take: Take, address: TakeAddress) => Promise<T>,
  ): Promise<T | null> {
    if (this.shown?.reader.id !== cacheId) return null;
    const { reader, subject } = this.shown;
    const { take } = reader;
    if (frame < take.first.frame || frame > this.lastFrame) return null;
    try {
      return await use(take, { folder: take.folder, key: take.first.key, draft: subject?.draft ?? null });
    } catch (error) {
      // A new run may have just replaced the take, or Save As moved it, which is no damage.
      await this.refresh();
      if (this.state.isClosed) return null;
      if (this.shown?.reader.take !== take) return this.read(cacheId, frame, use);
      if (!(error instanceof DamagedFileError)) throw error;
      throw new Error(`Frame ${frame} of the cache is damaged. Simulate makes it again`, { cause: error });
    }
  }

  private get lastFrame(): number {
    return Math.min(this.shown?.reader.lastFrame ?? -Infinity, this.built?.scene.time.end ?? Infinity);
  }

  private async scan(): Promise<void> {
    const [take] = await openTakes(this.folder());
    if (!take) this.shown = undefined;
    else if (await this.shown?.reader.follows(take)) await this.shown?.reader.catchUp();
    else this.shown = await this.takeUp(take);
  }

  private async takeUp(take: Take): Promise<Shown> {
    const reader = new TakeReader(take);
    await reader.catchUp();
    if (take.first.key === this.built?.cacheKey) return { reader, subject: this.built };
    const scene = await this.snapshotScene(take.folder);
    if (!scene)
      this.state.note('The cache is of another version of this scene, and does not say which. It is not shown.');
    return { reader, subject: scene && { scene, draft: null, keyChanges: await this.snapshotKeys(take) } };
  }

  private fields(): Pick<StudioState, 'cache' | 'outdatedScene'> {
    const { shown, built, lastFrame } = this;
    if (!shown || !built) return NO_CACHE;
    const { id, take, reports } = shown.reader;
    const matches = take.first.key === built.cacheKey;
    if (matches) shown.subject = built;
    if (!shown.subject || lastFrame < take.first.frame) return NO_CACHE;
    const validThrough = matches ? lastFrame : lastSharedFrame(built.keyChanges, shown.subject.keyChanges);
    const outdated = validThrough === undefined || validThrough < lastFrame;
    const unconverged = reports.filter(({ frame, unconvergedSteps }) => unconvergedSteps > 0 && frame <= lastFrame);
    return {
      cache: {
        id,
        outdated,
        ...(outdated && validThrough !== undefined && { validThrough }),
        firstFrame: take.first.frame,
        lastFrame,
        unconverged: unconverged.map(({ frame }) => frame),
      },
      outdatedScene: outdated ? shown.subject.scene : null,
    };
  }
}
