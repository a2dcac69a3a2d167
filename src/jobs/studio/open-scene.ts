import { basename, extname } from 'node:path';
import type { LiveOrder, RecordedDrag } from '../../scene/dragging.ts';
import type { Change } from '../../scene/editing/changes.ts';
import { InputError } from '../../scene/input-error.ts';
import { messageOf } from '../../scene/message-of.ts';
import type { Draft } from '../draft.ts';
import { sceneName } from '../examples.ts';
import { filesOf, sequenceAround, sequenceTitle } from '../sequence.ts';
import { siblingPaths } from '../siblings.ts';
import type { StartOrder } from '../start/types.ts';
import type { UnsavedWork } from './autosave/file.ts';
import { CacheHome } from './cache/cache-home.ts';
import { FrameService } from './cache/frame-service.ts';
import { ShownCache } from './cache/shown-cache.ts';
import { ChangePoll } from './change-poll.ts';
import type { EditedDocument } from './document/edited-document.ts';
import { FileWatch } from './document/file-watch.ts';
import { describeOrigin, fileOrigin, type Origin } from './document/origin.ts';
import { exportRefusal } from './export-refusal.ts';
import { takingTurns } from './in-turn.ts';
import type { StudioOptions } from './launch.ts';
import { SceneLive } from './live/scene-live.ts';
import { LastingWorker } from './processes/lasting-worker.ts';
import type { WorkerProgram } from './processes/spawn-worker.ts';
import type { MeshFile, RepairView, SequenceShape, TargetView } from './protocol.ts';
import { SceneBuilder } from './scene-builder.ts';
import { SceneJobs } from './scene-jobs.ts';
import type { SceneState } from './scene-state.ts';
import { SceneWedge } from './wedge/scene-wedge.ts';
import type { ExportOrder, FitOrder } from './worker/messages.ts';

/** One scene, from when it is opened until another takes its place. It joins the document to what works on it. */
export class OpenScene {
  readonly frames: FrameService;
  readonly jobs: SceneJobs;
  readonly wedge: SceneWedge;
  readonly live: SceneLive;
  /** It follows the scene to where it is saved. */
  origin: Origin;
  private readonly state: SceneState;
  private readonly document: EditedDocument;
  private readonly home: CacheHome;
  private readonly builder: SceneBuilder;
  private readonly reader: LastingWorker;
  private readonly meshWatch = new FileWatch(() => this.rebuild());
  private readonly polls: ChangePoll[];
  private readonly savesInTurn = takingTurns();
  private meshFiles: string[] = [];

  /** `free` resolves when the scene before this one has let go of its cache. */
  constructor(state: SceneState, document: EditedDocument, program: WorkerProgram, free: Promise<unknown>) {
    this.state = state;
    this.document = document;
    this.origin = document.openedFrom;
    const worker = (role: string): LastingWorker => new LastingWorker(program, role, (text) => state.fail(text));
    this.reader = worker('reader');

    const cache = new ShownCache(
      state,
      () => this.home.folder,
      (take) => this.reader.askTwice('takeScene', take),
      ({ folder, first }) => this.reader.askTwice('takeKeyChanges', folder, first.key),
    );
    this.home = new CacheHome(this.origin.cacheFolder, this.origin.kind === 'new', free, {
      moved: (carried) => cache.moved(carried),
      failed: (error) => state.fail(`The cache could not follow the scene: ${messageOf(error)}`),
    });
    this.frames = new FrameService(cache, worker('analyser'));
    this.jobs = new SceneJobs(state, program, this.home, cache);
    this.live = new SceneLive(state, program);
    this.builder = new SceneBuilder(state, cache, { builder: worker('builder'), checker: worker('checker') });
    this.wedge = new SceneWedge(state, program, {
      document,
      cache,
      home: this.home,
      reader: this.reader,
      origin: () => this.origin,
      draft: () => this.draft,
      rebuild: () => this.rebuild(),
    });

    this.polls = [
      new ChangePoll(
        () => [this.origin.file],
        () => this.isChangedOnDisk(),
      ),
      new ChangePoll(
        () => this.meshFiles,
        () => this.rebuild(),
      ),
      // Its own run reports each frame. The polls are for what others write, such as `pliant sim`.
      new ChangePoll(
        () => (state.now.run || state.now.opening ? [] : this.home.folders()),
        () => state.now.run || cache.refresh(),
      ),
    ];

    Promise.all([this.rebuild(), free])
      .then(() => cache.refresh())
      .then(() => state.change({ opening: false }));
  }

  get unsaved(): UnsavedWork | null {
    return this.document.isDirty ? this.document.unsavedAt(this.origin) : null;
  }

  edit(sent: unknown, author: string): void {
    this.document.replace(sent);
    this.jobs.stop('repair');
    this.live.stop();
    this.state.change({
      document: { value: this.document.value, author },
      dirty: this.document.isDirty,
      checking: true,
    });
    this.rebuild();
  }

  async admitMesh(path: string): Promise<MeshFile> {
    const meshes = await this.reader.ask('describeMeshes', path);
    // It may be a file that the document names already, and that was missing until now.
    this.rebuild();
    const around = sequenceAround(path);
    const sequence = around && {
      file: this.document.admit(around.pattern),
      title: sequenceTitle(around.pattern),
      first: around.first,
      last: around.last,
    };
    return {
      file: this.document.admit(path),
      title: basename(path, extname(path)),
      meshes,
      ...(sequence && { sequence }),
    };
  }

  async meshNames(file: string): Promise<string[]> {
    return (await this.meshesOf(file)).map(({ name }) => name);
  }

  async animationNames(file: string): Promise<string[]> {
    return (await this.meshesOf(file))[0]?.animations ?? [];
  }

  isChangedOnDisk(): Promise<boolean> {
    return this.savesInTurn(async () => {
      const changedOnDisk = this.origin.kind === 'file' && (await this.document.isChangedIn(this.origin.file));
      this.state.update({ changedOnDisk });
      return changedOnDisk;
    });
  }

  /** Without a path, to the scene's own file. Whoever chose a path has agreed to replace what is there. */
  save(path?: string, overwrite = path !== undefined): Promise<void> {
    const { value } = this.document;
    return this.savesInTurn(async () => {
      const target = path ?? describeOrigin(this.origin).path;
      if (!target) throw new InputError('The scene has no file of its own yet. Use Save As');
      if (!overwrite && (await this.document.isChangedIn(target)))
        throw new InputError(`${target}: the file has changed on disk, so it was not replaced. Use Save As`);
      await this.document.save(value, target);
      const isSameFile = this.origin.kind === 'file' && this.origin.file === target;
      this.origin = fileOrigin(target, { cache: isSameFile ? this.origin.cacheFolder : undefined });
      const { source } = this.state.now;
      this.state.change({
        source: source && { ...source, ...describeOrigin(this.origin) },
        dirty: this.document.isDirty,
        changedOnDisk: false,
      });
      this.state.note(`Saved ${target}`);
      await this.home.moveTo(this.origin.cacheFolder);
    });
  }

  simulate(fresh: boolean, options: StudioOptions): void {
    this.live.stop();
    this.builder.fillings.forgetCancelled();
    // The run reads the mesh files as they are now, and so must the scene that it is compared with.
    this.rebuild();
    this.jobs.simulate(this.draft, fresh, options);
  }

  goLive(order: LiveOrder, { backend, threads }: StudioOptions): Promise<RecordedDrag | null> {
    if (this.state.now.run) throw new InputError('Live mode cannot start while the scene is being simulated');
    return this.live.run({ kind: 'live', draft: this.draft, backend, threads, ...order });
  }

  async export(order: ExportOrder): Promise<void> {
    const { draft } = this;
    await this.rebuild();
    if (this.state.isClosed) return;
    const { cache, exporting } = this.state.now;
    const refusal = exporting ? 'Another export is still running' : exportRefusal(cache, order.firstFrame);
    if (refusal) throw new InputError(refusal);
    this.jobs.export(draft, order);
  }

  cancelFilling(): void {
    this.builder.cancelFilling();
  }

  sequenceShapes(frame: number): Promise<SequenceShape[]> {
    return this.builder.sequenceShapes(frame);
  }

  readTarget(path: string): Promise<TargetView> {
    return this.reader.ask('targetView', this.draft, path);
  }

  fit(order: FitOrder, options: StudioOptions): void {
    this.jobs.fit(this.draft, order, options);
  }

  repair(): Promise<RepairView | null> {
    return this.jobs.repair(this.draft);
  }

  async frameAsStart(order: StartOrder): Promise<Change[]> {
    const { changes, notes } = await this.reader.ask('frameAsStart', this.draft, order);
    for (const note of [`Took frame ${order.frame} as the start.`, ...notes]) this.state.note(note);
    return changes;
  }

  /** From this call on, the scene leaves the state alone. It resolves when its workers are gone. */
  async close(isRecoverable: boolean): Promise<void> {
    this.state.close();
    const parts = [this.builder, this.reader, this.frames, this.jobs, this.wedge, this.meshWatch, ...this.polls];
    await Promise.all([...parts.map((part) => part.close()), this.live.close(), this.savesInTurn(() => {})]);
    await this.home.close(isRecoverable);
  }

  private meshesOf(file: string): Promise<MeshFile['meshes']> {
    const path = this.document.admittedPath(file);
    return this.reader.ask('describeMeshes', filesOf(path)[0] ?? path);
  }

  private rebuild(): Promise<void> {
    this.meshFiles = this.document.meshPaths.flatMap((path) => [path, ...siblingPaths(path)]);
    if (!this.state.isClosed) this.meshWatch.follow(this.meshFiles);
    return this.builder.submit(this.draft);
  }

  private get draft(): Draft {
    const { value, openedFrom } = this.document;
    return this.builder.fillings.addTo({
      document: value,
      file: openedFrom.file,
      label: sceneName(this.origin.file),
      cacheFolder: this.home.folder,
    });
  }
}
