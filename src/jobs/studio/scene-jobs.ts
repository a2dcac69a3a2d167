import { basename } from 'node:path';
import { messageOf } from '../../scene/message-of.ts';
import type { Draft } from '../draft.ts';
import type { CacheHome } from './cache/cache-home.ts';
import type { ShownCache } from './cache/shown-cache.ts';
import type { StudioOptions } from './launch.ts';
import { startJob } from './processes/job-process.ts';
import type { WorkerProgram } from './processes/spawn-worker.ts';
import type { RepairView } from './protocol.ts';
import type { SceneState } from './scene-state.ts';
import type { FitView, RunView } from './state.ts';
import type { ExportOrder, FitOrder, Job, Outcome, Report } from './worker/messages.ts';

const STARTING: RunView = { phase: 'starting', frame: null, iterations: 0, secondsLeft: null, device: null };

/** A scene's run, export, fit and repair, at most one of each. Each works on the document as it was when it was asked for. */
export class SceneJobs {
  private readonly state: SceneState;
  private readonly program: WorkerProgram;
  private readonly home: CacheHome;
  private readonly cache: ShownCache;
  private readonly running = new Map<Job['kind'], { stopper: AbortController; ended: Promise<unknown> }>();
  private repaired: RepairView | null = null;

  constructor(state: SceneState, program: WorkerProgram, home: CacheHome, cache: ShownCache) {
    this.state = state;
    this.program = program;
    this.home = home;
    this.cache = cache;
  }

  async simulate(draft: Draft, fresh: boolean, { backend, threads }: StudioOptions): Promise<void> {
    if (this.state.now.run) return;
    this.state.change({ run: STARTING, failure: null });
    const outcome = await this.perform({ kind: 'simulate', draft, fresh, backend, threads });
    await this.cache.refresh();
    const { cache } = this.state.now;
    const canResume = cache && !cache.outdated;
    const kept = canResume ? ` Frames up to ${cache.lastFrame} are cached, and Simulate resumes from there.` : '';
    if (outcome.status === 'stopped') this.state.note(`Stopped.${kept}`);
    else this.reportFailure(outcome, kept);
    this.state.change({ run: null });
  }

  async export(draft: Draft, order: ExportOrder): Promise<void> {
    const total = order.lastFrame - order.firstFrame + 1;
    this.state.change({ exporting: { file: basename(order.path), done: 0, total }, failure: null });
    const outcome = await this.perform({ kind: 'export', draft, ...order });
    if (outcome.status === 'stopped') this.state.note('The export was cancelled.');
    else this.reportFailure(outcome, '');
    this.state.change({ exporting: null });
  }

  async fit(draft: Draft, order: FitOrder, { backend, threads }: StudioOptions): Promise<void> {
    if (this.state.now.fit?.running) return;
    this.state.change({ fit: { running: true, progress: null, losses: [], values: [] }, failure: null });
    const outcome = await this.perform({ kind: 'fit', draft, ...order, backend, threads });
    if (outcome.status === 'stopped') this.state.note('The fit was stopped.');
    else this.reportFailure(outcome, '');
    this.changeFit({ running: false, progress: null });
  }

  async repair(draft: Draft): Promise<RepairView | null> {
    if (this.state.now.repairing) return null;
    this.state.change({ repairing: { share: 0 }, failure: null });
    const outcome = await this.perform({ kind: 'repair', draft });
    if (outcome.status === 'stopped') this.state.note('The repair was cancelled.');
    else this.reportFailure(outcome, '');
    this.state.change({ repairing: null });
    return outcome.status === 'done' ? this.repaired : null;
  }

  stop(kind: Job['kind']): void {
    if (kind === 'simulate') this.changeRun({ phase: 'stopping' });
    this.running.get(kind)?.stopper.abort();
  }

  /** Resolves when the workers are gone, and the cache is where it belongs. */
  async close(): Promise<void> {
    for (const { stopper } of this.running.values()) stopper.abort();
    await Promise.all([...this.running.values()].map(({ ended }) => ended));
  }

  private perform(job: Job): Promise<Outcome> {
    const stopper = new AbortController();
    const ended = this.withCache(job, stopper.signal).finally(() => this.running.delete(job.kind));
    this.running.set(job.kind, { stopper, ended });
    return ended;
  }

  private async withCache(job: Job, signal: AbortSignal): Promise<Outcome> {
    const draft = { ...job.draft, cacheFolder: await this.home.hold() };
    try {
      if (signal.aborted) return { status: 'stopped' };
      const { stop, ended } = startJob(this.program, { ...job, draft }, (report) => this.receive(report));
      signal.addEventListener('abort', stop);
      return await ended;
    } catch (error) {
      return { status: 'failed', message: messageOf(error) };
    } finally {
      await this.home.release();
    }
  }

  private receive(report: Report): void {
    const { run, exporting, fit } = this.state.now;
    switch (report.type) {
      case 'message':
        this.state.note(report.text);
        break;
      case 'solving': {
        const { frame, iterations, secondsLeft } = report;
        if (run?.phase !== 'stopping') this.changeRun({ phase: 'solving', frame, iterations, secondsLeft });
        break;
      }
      case 'cached':
        this.cache.refresh().then(() => this.changeRun({ device: this.cache.device }));
        break;
      case 'fitting':
        this.changeFit({ progress: { simulation: report.simulation, frame: report.frame } });
        break;
      case 'tried':
        if (fit) this.changeFit({ losses: [...fit.losses, report.loss], values: report.best });
        break;
      case 'repairing':
        this.state.update({ repairing: { share: report.share } });
        break;
      case 'repaired':
        this.repaired = report.result;
        break;
      case 'exporting':
        if (exporting) this.state.update({ exporting: { ...exporting, done: report.done, total: report.total } });
    }
  }

  private changeRun(changes: Partial<RunView>): void {
    const { run } = this.state.now;
    if (run) this.state.update({ run: { ...run, ...changes } });
  }

  private changeFit(changes: Partial<FitView>): void {
    const { fit } = this.state.now;
    if (fit) this.state.update({ fit: { ...fit, ...changes } });
  }

  private reportFailure(outcome: Outcome, comfort: string): void {
    if (outcome.status === 'failed') this.state.fail(outcome.message);
    if (outcome.status === 'died')
      this.state.fail(`The worker ended unexpectedly (${outcome.cause}). It may have run out of memory.${comfort}`);
  }
}
