import { stat } from 'node:fs/promises';
import { InputError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { MOST_RUNS_SHOWN } from '../../../scene/wedging.ts';
import type { Draft } from '../../draft.ts';
import { readSummary, summaryFiles } from '../../wedge/summary.ts';
import type { WedgeSummary } from '../../wedge/types.ts';
import { takingTurns } from '../in-turn.ts';
import type { SceneState } from '../scene-state.ts';
import { RunWatch } from './run-watch.ts';

/** The disk is polled, because a shared file system tells of no change that another machine makes. */
const POLL_MS = 1_000;
/** Of another program's waiting runs, each poll looks at this many, in turn: on a farm they start unannounced. */
const WAITING_PER_POLL = 16;

type Shown = Pick<WedgeSummary, 'folder' | 'variations'> & { runs: RunWatch[] };

/** The wedge that windows see. It follows the summary on disk, except while the studio writes that itself. */
export class ShownWedge {
  /** Whether the studio is running it. */
  running = false;
  /** The folder that the user picked, if any. */
  chosen: string | undefined;
  private readonly state: SceneState;
  private readonly scene: { draft(): Draft; usualFolder(): string | undefined };
  private readonly inTurn = takingTurns();
  private readonly timer = setInterval(() => this.poll(), POLL_MS).unref();
  private shown: Shown | undefined;
  private stamp: string | undefined;
  private nextLook: Promise<void> | undefined;
  private turn = 0;
  private reported: string | undefined;

  constructor(state: SceneState, scene: ShownWedge['scene']) {
    this.state = state;
    this.scene = scene;
  }

  get runs(): RunWatch[] {
    return this.shown?.runs ?? [];
  }

  /** What was found of a run stays, so that its picture does not blink. */
  show({ folder, variations, runs }: Omit<WedgeSummary, 'scene'>): void {
    checkRunCount(runs.length, folder);
    const earlier = new Map(this.runs.map((run) => [run.record.cache, run]));
    const watches = runs.map((record) => {
      const watch = earlier.get(record.cache) ?? new RunWatch(record);
      watch.hear(record);
      return watch;
    });
    this.shown = { folder, variations, runs: watches };
  }

  /** Callers share a look that has not begun, so quick frames build no queue. */
  refresh(): Promise<void> {
    this.nextLook ??= this.inTurn(async () => {
      this.nextLook = undefined;
      await this.followSummary().catch((error) => this.reportOnce(messageOf(error)));
      for (const run of this.runs) if (run.isStale && !this.state.isClosed) await run.look();
      this.publish();
    });
    return this.nextLook;
  }

  /** The next look reads the summary, even if it has not changed. */
  forgetStamp(): void {
    this.stamp = undefined;
  }

  close(): void {
    clearInterval(this.timer);
  }

  private poll(): void {
    const waiting = this.running ? [] : this.runs.filter(({ record }) => record.status === 'waiting');
    for (let count = 0; count < Math.min(WAITING_PER_POLL, waiting.length); count++)
      waiting[this.turn++ % waiting.length].isStale = true;
    for (const run of this.runs) run.isStale ||= run.record.status === 'running';
    this.refresh();
  }

  private async followSummary(): Promise<void> {
    // After Save As, the wedge that is shown stays.
    const folder = this.shown?.folder ?? this.chosen ?? this.scene.usualFolder();
    if (this.running || !folder) return;
    const file = await stat(summaryFiles(folder).json).catch(() => undefined);
    const stamp = [folder, file?.ino, file?.size, file?.mtimeMs].join();
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    const summary = await readSummary(folder);
    if (this.running || (this.shown && this.shown.folder !== folder)) return;
    if (summary?.runs.length) this.show(summary);
    else this.shown = undefined;
  }

  /** A summary that cannot be shown may be written again after every run. */
  private reportOnce(fault: string): void {
    if (fault !== this.reported) this.state.fail(fault);
    this.reported = fault;
  }

  private publish(): void {
    const { shown, running, chosen } = this;
    const draft = shown && this.scene.draft();
    const runs = draft ? shown.runs.map((run) => run.view(draft)) : [];
    this.state.update({ wedge: shown ? { ...shown, isChosen: shown.folder === chosen, running, runs } : null });
  }
}

export function checkRunCount(count: number, subject: string): void {
  if (count > MOST_RUNS_SHOWN)
    throw new InputError(`${subject}: the wedge has ${count} runs, and the app's limit is ${MOST_RUNS_SHOWN}`);
}
