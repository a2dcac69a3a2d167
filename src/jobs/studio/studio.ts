import { InputError } from '../../scene/input-error.ts';
import type { Handlers } from './answer.ts';
import { Autosaver, type Confinement } from './autosave/autosaver.ts';
import type { UnsavedWork } from './autosave/file.ts';
import { EditedDocument } from './document/edited-document.ts';
import { describeOrigin, fileOrigin, namedFile, newOrigin, type Origin, recoveredOrigin } from './document/origin.ts';
import { readDocument, recoveredDocument } from './document/read-document.ts';
import type { StudioOptions } from './launch.ts';
import { OpenScene } from './open-scene.ts';
import type { WorkerProgram } from './processes/spawn-worker.ts';
import { SceneState } from './scene-state.ts';
import type { SceneSource } from './state.ts';
import { NO_SCENE, Store } from './store.ts';

/** The services behind a window, whether Electron shows it or a browser. Nothing here loads the simulator. */
export class Studio {
  readonly store = new Store();
  readonly options: StudioOptions;
  private readonly program: WorkerProgram;
  /** Null with no scene, and with one that cannot be edited. */
  private current: OpenScene | null = null;
  private lastOpened: Origin | null = null;
  private autosaver: Autosaver | undefined;
  private lastSourceId = 0;
  private closing: Promise<unknown> = Promise.resolve();

  /** Opens the scene that the command line named, if it named one. */
  constructor(program: WorkerProgram, scene: string | undefined, options: StudioOptions) {
    this.program = program;
    this.options = options;
    if (scene !== undefined) this.open(fileOrigin(namedFile(scene), options));
  }

  get scene(): OpenScene | null {
    return this.current;
  }

  /** For a request that means nothing without a scene. */
  requireScene(): OpenScene {
    if (!this.current) throw new InputError('No scene is open');
    return this.current;
  }

  /** From now on, unsaved edits outlive this process. Gives the requests that concern those of earlier ones. */
  keepAutosaves(confinement?: Confinement): Handlers {
    const autosaver = new Autosaver(this.store, () => this.unsaved, confinement);
    this.autosaver = autosaver;
    return {
      recover: ({ id }) => autosaver.recover(id, (work) => this.open(recoveredOrigin(work.origin), work)),
      discardRecovery: ({ id }) => autosaver.discard(id),
    };
  }

  open(origin: Origin, recovered?: UnsavedWork): void {
    this.drop();
    this.lastOpened = origin;
    const source = { id: ++this.lastSourceId, ...describeOrigin(origin) };
    const opened = recovered ? recoveredDocument(origin, recovered) : readDocument(origin);
    if ('problems' in opened) {
      this.store.change({ ...NO_SCENE, source, problems: opened.problems });
      return;
    }
    const edited = new EditedDocument(origin, opened);
    this.current = new OpenScene(new SceneState(this.store), edited, this.program, this.closing);
    const document = { value: edited.value, author: null };
    this.store.change({ ...NO_SCENE, source, document, dirty: edited.isDirty, opening: true, checking: true });
  }

  reload(): void {
    const origin = this.current?.origin ?? this.lastOpened;
    if (origin) this.open(origin.kind === 'new' ? newOrigin() : origin);
  }

  closeScene(): void {
    this.drop();
    this.store.change(NO_SCENE);
  }

  /** Resolves when every worker is gone. Unsaved edits stay in their autosave, unless the scene was closed first. */
  async close(): Promise<void> {
    const { unsaved, autosaver } = this;
    this.drop(unsaved !== null && autosaver !== undefined);
    await Promise.all([this.closing, autosaver?.close(unsaved)]);
  }

  /** What `--set` alone has changed is no work of the user's. */
  private get unsaved(): UnsavedWork | null {
    const isOnlySet = this.store.state.document?.author === null && this.lastOpened?.set.length;
    return isOnlySet ? null : (this.current?.unsaved ?? null);
  }

  private drop(isRecoverable = false): void {
    this.closing = Promise.allSettled([this.closing, this.current?.close(isRecoverable)]);
    this.current = null;
    this.lastOpened = null;
  }
}

/** What the studio will say of the scene that the command line names. */
export const sourceOf = (scene: string): Omit<SceneSource, 'id'> => describeOrigin(fileOrigin(namedFile(scene)));
