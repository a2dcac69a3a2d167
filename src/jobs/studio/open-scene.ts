import { basename } from 'node:path';
import { messageOf } from '../../scene/message-of.ts';
import { CacheReader } from './cache-reader.ts';
import type { ProblemView, RunView } from './state.ts';
import type { Store } from './store.ts';
import type { Job, Outcome, Report, SceneRequest } from './worker/messages.ts';
import { type RunningJob, startJob, type WorkerProgram } from './worker-process.ts';

const STARTING: RunView = { phase: 'starting', frame: null, iterations: 0, secondsLeft: null, device: null };

/** One scene, from when it is opened until another takes its place: its cache, and at most one job of each kind. */
export class OpenScene {
  readonly request: SceneRequest;
  private readonly store: Store;
  private readonly program: WorkerProgram;
  private readonly jobs = new Map<Job['kind'], RunningJob>();
  private cache: CacheReader | undefined;
  private closed = false;

  constructor(store: Store, program: WorkerProgram, request: SceneRequest) {
    this.store = store;
    this.program = program;
    this.request = request;
  }

  async load(): Promise<void> {
    const outcome = await this.perform({ kind: 'open', request: this.request });
    if (this.closed) return;
    const problems = problemsOf(outcome);
    this.store.change(problems.length > 0 ? { opening: false, problems } : { opening: false });
  }

  async simulate(fresh: boolean): Promise<void> {
    const { scene, run } = this.store.state;
    if (!scene || run) return;
    this.store.change({ run: STARTING, failure: null });
    const outcome = await this.perform({ kind: 'simulate', request: this.request, digest: scene.digest, fresh });
    await this.refreshCache();
    if (this.closed) return;
    this.store.change({ run: null });
    const { cache } = this.store.state;
    const kept = cache ? `Frames up to ${cache.lastFrame} are cached, and Simulate resumes from there.` : '';
    if (outcome.status === 'stopped') this.store.note(`Stopped. ${kept}`.trim());
    else if (outcome.status === 'died') this.store.fail(`${describe(outcome)} ${kept}`.trim());
    else if (outcome.status === 'failed') this.store.fail(describe(outcome));
  }

  stop(): void {
    this.changeRun({ phase: 'stopping' });
    this.jobs.get('simulate')?.stop();
  }

  async export(path: string, colliders: boolean): Promise<void> {
    this.store.change({ exporting: { file: basename(path), done: 0, total: 0 }, failure: null });
    const outcome = await this.perform({ kind: 'export', request: this.request, path, colliders });
    if (this.closed) return;
    this.store.change({ exporting: null });
    if (outcome.status === 'stopped') this.store.note('The export was cancelled.');
    else if (outcome.status !== 'done') this.store.fail(describe(outcome));
  }

  cancelExport(): void {
    this.jobs.get('export')?.stop();
  }

  async frame(cacheId: number, frame: number): Promise<Float32Array | null> {
    const positions = (await this.cache?.positions(cacheId, frame)) ?? null;
    if (!positions) await this.refreshCache();
    return positions;
  }

  /** From this call on, the scene leaves the state alone. It resolves when its workers are gone. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.jobs.values()].map((job) => job.stop()));
  }

  private async perform(job: Job): Promise<Outcome> {
    const running = startJob(this.program, job, (report) => this.receive(report));
    this.jobs.set(job.kind, running);
    const outcome = await running.ended;
    this.jobs.delete(job.kind);
    return outcome;
  }

  private receive(report: Report): void {
    if (this.closed) return;
    const { run, exporting, problems } = this.store.state;
    switch (report.type) {
      case 'scene':
        this.cache = new CacheReader(report.cache, report.scene.time.end);
        this.store.change({ scene: report.scene, cache: null, problems: [] });
        this.refreshCache();
        break;
      case 'problems':
        this.store.change({ problems: report.problems });
        break;
      case 'message':
        // A run repeats the warnings that are already listed.
        if (!problems.some(({ message }) => report.text.endsWith(message))) this.store.note(report.text);
        break;
      case 'solving': {
        const { frame, iterations, secondsLeft } = report;
        if (run?.phase !== 'stopping') this.changeRun({ phase: 'solving', frame, iterations, secondsLeft });
        break;
      }
      case 'cached':
        this.refreshCache().then(() => this.changeRun({ device: this.cache?.device ?? null }));
        break;
      case 'exporting':
        if (exporting) this.store.change({ exporting: { ...exporting, done: report.done, total: report.total } });
    }
  }

  private changeRun(changes: Partial<RunView>): void {
    const { run } = this.store.state;
    if (run && !this.closed) this.store.change({ run: { ...run, ...changes } });
  }

  private async refreshCache(): Promise<void> {
    const reader = this.cache;
    const isCurrent = (): boolean => reader === this.cache && !this.closed;
    try {
      const cache = (await reader?.refresh()) ?? null;
      if (isCurrent()) this.store.change({ cache });
    } catch (error) {
      if (isCurrent()) this.store.fail(messageOf(error));
    }
  }
}

function problemsOf(outcome: Outcome): ProblemView[] {
  if (outcome.status === 'failed') return outcome.problems;
  if (outcome.status !== 'died') return [];
  return [{ severity: 'error', object: null, message: `The worker ended unexpectedly (${outcome.cause}).` }];
}

const describe = (outcome: Outcome): string =>
  problemsOf(outcome)
    .map(({ message }) => message)
    .join('\n');
