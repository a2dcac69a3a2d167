import type { Hand, RecordedDrag } from '../../../scene/dragging.ts';
import { InputError } from '../../../scene/input-error.ts';
import { type RunningJob, startJob } from '../processes/job-process.ts';
import type { WorkerProgram } from '../processes/spawn-worker.ts';
import type { SceneState } from '../scene-state.ts';
import type { LiveView } from '../state.ts';
import type { Job, Report } from '../worker/messages.ts';
import type { LiveFrame } from './requests.ts';

/** A session has no end of its own, so it is stopped when no window has taken an update for this long. */
const UNWATCHED_MS = 30_000;

let lastId = 0;

interface Session {
  view: LiveView;
  job: RunningJob;
  latest?: LiveFrame;
  waiting: ((frame: LiveFrame | null) => void)[];
  watchedAt: number;
  recorded?: RecordedDrag;
}

/** A scene's live session, if it has one. Only its latest update is kept, and only here. */
export class SceneLive {
  private readonly state: SceneState;
  private readonly program: WorkerProgram;
  private session: Session | null = null;
  private allEnded: Promise<unknown> = Promise.resolve();

  constructor(state: SceneState, program: WorkerProgram) {
    this.state = state;
    this.program = program;
  }

  async run(order: Extract<Job, { kind: 'live' }>): Promise<RecordedDrag | null> {
    this.drop();
    const view = { id: ++lastId, frame: order.frame, record: order.record, device: null };
    const job = startJob(this.program, order, (report) => session === this.session && this.receive(session, report));
    const session: Session = { view, job, waiting: [], watchedAt: performance.now() };
    this.session = session;
    this.allEnded = Promise.all([this.allEnded, job.ended]);
    this.state.change({ live: view, failure: null });

    const outcome = await job.ended;
    if (session !== this.session) return null;
    if (outcome.status === 'failed') this.state.fail(outcome.message);
    if (outcome.status === 'died') this.state.fail(`The live worker ended unexpectedly (${outcome.cause}).`);
    this.stop();
    return session.recorded ?? null;
  }

  async frameAfter(id: number, update: number): Promise<LiveFrame | null> {
    const { session } = this;
    if (session?.view.id !== id) return null;
    session.watchedAt = performance.now();
    if (session.latest && session.latest.update > update) return session.latest;
    return new Promise((resolve) => session.waiting.push(resolve));
  }

  /** A hand that was on its way when its session ended is no fault. */
  grab(id: number, hand: Hand | null): void {
    if (this.session?.view.id !== id) return;
    if (hand && !this.isDeformable(hand.vertex)) throw new InputError('Only cloth and solids can be grabbed');
    this.session.job.send({ kind: 'grab', hand });
  }

  stop(): void {
    this.drop();
    this.state.update({ live: null });
  }

  /** Resolves when the workers are gone. */
  async close(): Promise<void> {
    this.drop();
    await this.allEnded;
  }

  private drop(): void {
    this.session?.job.stop();
    for (const resolve of this.session?.waiting ?? []) resolve(null);
    this.session = null;
  }

  private receive(session: Session, report: Report): void {
    if (report.type === 'message') this.state.note(report.text);
    if (report.type === 'recorded') session.recorded = report.drag;
    if (report.type !== 'live') return;
    const { frame, positions, device } = report;
    if (!session.latest) this.state.change({ live: { ...session.view, device } });
    session.latest = { update: (session.latest?.update ?? 0) + 1, frame, positions };
    if (session.waiting.length > 0) session.watchedAt = performance.now();
    for (const resolve of session.waiting.splice(0)) resolve(session.latest);
    if (performance.now() - session.watchedAt < UNWATCHED_MS) return;
    this.state.note('Live mode has ended, because no window shows it.');
    this.stop();
  }

  private isDeformable(vertex: number): boolean {
    return (this.state.now.scene?.objects ?? []).some(
      (view) =>
        (view.type === 'cloth' || view.type === 'solid') &&
        vertex >= view.firstVertex &&
        vertex < view.firstVertex + view.vertexCount,
    );
  }
}
