import { basename, dirname } from 'node:path';
import { carryCache } from '../../../cache/carry.ts';
import { DamagedFileError } from '../../../cache/section-file.ts';
import { counted } from '../../../scene/counted.ts';
import type { SceneDocument } from '../../../scene/editing/tree.ts';
import { InputError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import type { Draft } from '../../draft.ts';
import { sceneName } from '../../examples.ts';
import { runLocally } from '../../wedge/local.ts';
import { planWedge, runDraft, usualWedgeFolder } from '../../wedge/plan.ts';
import { readSummary, summaryFiles } from '../../wedge/summary.ts';
import type { Variation, WedgePlan } from '../../wedge/types.ts';
import type { CacheHome } from '../cache/cache-home.ts';
import type { ShownCache } from '../cache/shown-cache.ts';
import type { EditedDocument } from '../document/edited-document.ts';
import { meshFilesOf } from '../document/mesh-files.ts';
import type { Origin } from '../document/origin.ts';
import type { StudioOptions } from '../launch.ts';
import type { LastingWorker } from '../processes/lasting-worker.ts';
import type { WorkerProgram } from '../processes/spawn-worker.ts';
import type { SceneState } from '../scene-state.ts';
import type { SceneView } from '../state.ts';
import type { RunWatch } from './run-watch.ts';
import { checkRunCount, ShownWedge } from './shown-wedge.ts';

/** What a wedge needs of the open scene. */
interface WedgedScene {
  document: EditedDocument;
  home: CacheHome;
  cache: ShownCache;
  reader: LastingWorker;
  origin(): Origin;
  draft(): Draft;
  /** Resolves when the built scene has caught up with the document. */
  rebuild(): Promise<void>;
}

/** What a window may ask about the open scene's wedge. */
export class SceneWedge {
  private readonly state: SceneState;
  private readonly program: WorkerProgram;
  private readonly scene: WedgedScene;
  private readonly shown: ShownWedge;
  private job: { stopper: AbortController; ended: Promise<void> } | undefined;

  constructor(state: SceneState, program: WorkerProgram, scene: WedgedScene) {
    this.state = state;
    this.program = program;
    this.scene = scene;
    this.shown = new ShownWedge(state, { draft: scene.draft, usualFolder: () => this.usualFolder });
    this.shown.refresh();
  }

  /** It works on the document as it is now, and reports through the state. */
  run(variations: Variation[], options: StudioOptions): void {
    this.requireIdle();
    const folder = this.shown.chosen ?? this.usualFolder;
    if (!folder) throw new InputError('Save the scene first: its wedge is kept in a folder beside it');
    const draft = this.scene.draft();
    const count = variations.reduce((product, { values }) => product * values.length, 1);
    checkRunCount(count, draft.label);
    const plan = planWedge(draft, variations, folder);
    // A value may name a mesh file, and a window may reach only those that the user chose.
    for (const run of plan.runs.filter(({ refusal }) => !refusal))
      for (const file of meshFilesOf(runDraft(draft, run).document as SceneDocument))
        this.scene.document.admittedPath(file);

    const stopper = new AbortController();
    this.job = { stopper, ended: this.perform(draft, plan, options, stopper.signal) };
  }

  stop(): void {
    this.job?.stopper.abort();
  }

  /** Shows the wedge with this summary, in place of the one beside the scene. */
  async open(file: string): Promise<void> {
    const folder = dirname(file);
    const { json } = summaryFiles(folder);
    const summary = file === json ? await readSummary(folder) : undefined;
    if (!summary?.runs.length) throw new InputError(`${file}: choose the ${basename(json)} in a wedge's folder`);
    // A farm may know the scene by another path.
    const [varied, open] = [summary.scene, this.scene.origin().file].map(sceneName);
    if (varied !== open) throw new InputError(`${file}: this is a wedge of "${varied}". Open that scene first`);
    this.requireIdle();
    this.shown.show(summary);
    this.shown.chosen = folder === this.usualFolder ? undefined : folder;
    await this.shown.refresh();
  }

  /** Null if that take has been replaced, or does not say what it is of. */
  async sceneOf(takeId: number): Promise<SceneView | null> {
    const take = this.runWith(takeId)?.found?.take;
    return take ? this.scene.reader.askTwice('takeScene', take.folder) : null;
  }

  /** Null if that take has been replaced, or lacks the frame. */
  async positions(takeId: number, frame: number): Promise<Float32Array | null> {
    const run = this.runWith(takeId);
    if (!run?.found || frame < run.found.view.firstFrame || frame > run.found.view.lastFrame) return null;
    try {
      return await run.found.take.singlePositions(frame);
    } catch (cause) {
      run.isStale = true;
      await this.shown.refresh();
      if (!this.runWith(takeId)) return null;
      if (!(cause instanceof DamagedFileError)) throw cause;
      throw new Error(`Frame ${frame} is damaged. Running the wedge makes it again`, { cause });
    }
  }

  async adoptFrames(takeId: number): Promise<void> {
    const { home, cache, rebuild } = this.scene;
    await rebuild();
    const run = this.runWith(takeId);
    if (!run?.found || run.found.take.first.key !== cache.wantedKey)
      throw new InputError("The run's frames are of another version of the scene, so only its values were taken");
    if (this.state.now.run) throw new InputError("The scene is being simulated, so only the run's values were taken");
    const folder = await home.hold();
    try {
      await carryCache(run.record.cache, folder);
    } finally {
      await home.release();
    }
    await cache.refresh();
    this.state.note(`Took the values and frames of the run with ${run.record.label}.`);
  }

  /** Resolves when its worker is gone. */
  async close(): Promise<void> {
    this.shown.close();
    this.stop();
    await this.job?.ended;
  }

  private get usualFolder(): string | undefined {
    const { kind, file } = this.scene.origin();
    return kind === 'new' ? undefined : usualWedgeFolder(file);
  }

  private requireIdle(): void {
    if (this.job) throw new InputError('A wedge is running. Stop it first');
  }

  private runWith(takeId: number): RunWatch | undefined {
    return this.shown.runs.find(({ found }) => found?.view.id === takeId);
  }

  private async perform(draft: Draft, plan: WedgePlan, options: StudioOptions, signal: AbortSignal): Promise<void> {
    const { shown, state } = this;
    const { backend, threads } = options;
    shown.running = true;
    shown.show({ ...plan, runs: plan.runs.map((run) => ({ ...run, status: 'waiting' })) });
    state.change({ failure: null });
    shown.refresh();
    try {
      const { runs } = await runLocally(draft, plan, {
        backend,
        threads,
        signal,
        program: this.program,
        onMessage: (text, index) => state.note(`${plan.runs[index].label}: ${text}`),
        onRun(record, index) {
          shown.runs[index].hear(record);
          shown.refresh();
        },
        onCached(index) {
          shown.runs[index].isStale = true;
          shown.refresh();
        },
      });
      const done = `${runs.filter(({ status }) => status === 'done').length} of ${counted(runs.length, 'run')} done`;
      state.note(`The wedge ${signal.aborted ? 'was stopped' : 'has ended'}, with ${done}. It is in ${plan.folder}`);
    } catch (error) {
      state.fail(messageOf(error));
    }
    this.job = undefined;
    shown.running = false;
    shown.forgetStamp();
    await shown.refresh();
  }
}
