import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../scene/message-of.ts';
import { CANCELLED, type Ledger, type WedgeWatcher } from '../ledger.ts';
import type { RunState } from '../types.ts';
import { endState } from './endings.ts';
import type { Queue, Sighting } from './queue.ts';

export interface FollowOptions extends WedgeWatcher {
  /** Cancels the jobs. The wedge then returns, with the runs that had not ended as cancelled. */
  signal?: AbortSignal;
  onMessage?(text: string, index?: number): void;
  /** After each look at the queue, with Slurm's reasons for keeping jobs waiting. */
  onLook?(reasons: string[]): void;
}

/** squeue(1) asks programs to spare the controller, so the pause grows with the wait: a tenth of it, within these. */
const PAUSE_MS = { least: 1_000, most: 30_000 };
/** NFS may hide another machine's new files for this long, by default. */
const FILE_LAG_MS = 60_000;

export async function pause(began: number, signal?: AbortSignal): Promise<void> {
  const milliseconds = Math.min(Math.max((performance.now() - began) / 10, PAUSE_MS.least), PAUSE_MS.most);
  await sleep(milliseconds, undefined, { signal }).catch(() => {});
}

/** Keeps a wedge's summary up with its jobs. */
export class Follower {
  private readonly ledger: Ledger;
  private readonly queue: Queue;
  private readonly options: FollowOptions;
  private readonly places: Map<string, number>;
  private readonly restarts = new Map<string, number>();
  private readonly completedAt = new Map<string, number>();

  constructor(ledger: Ledger, queue: Queue, options: FollowOptions) {
    this.ledger = ledger;
    this.queue = queue;
    this.options = options;
    this.places = new Map(ledger.summary.runs.map(({ name }, index) => [name, index]));
  }

  /** Until every run has ended, or the signal cancels them. It outlasts a controller that does not answer. */
  async follow(): Promise<void> {
    const { signal, onMessage } = this.options;
    const began = performance.now();
    let isAnswering = true;
    while (!signal?.aborted) {
      const sightings = await this.queue.look().catch((error) => {
        if (isAnswering) onMessage?.(`${messageOf(error)}\nThe jobs may still run. Trying again.`);
        return undefined;
      });
      isAnswering = sightings !== undefined;
      if (sightings) await this.record(sightings);
      const submitted = new Set(this.queue.arrays.flatMap(({ tasks }) => tasks.map(({ run }) => run)));
      if (!this.ledger.unfinished.some((index) => submitted.has(this.ledger.summary.runs[index].name))) return;
      await pause(began, signal);
    }
    await this.cancel();
  }

  /** It does not wait for the jobs to stop, which can take as long as the cluster's KillWait. */
  async cancel(): Promise<void> {
    await this.queue.cancel().catch((cause) => {
      throw new Error(`${messageOf(cause)}\nThe jobs may still run. End them with --cancel`, { cause });
    });
    await this.record(await this.queue.look());
    for (const index of this.ledger.unfinished) {
      const { job, log } = this.ledger.summary.runs[index];
      this.ledger.set(index, { ...CANCELLED, job, log });
    }
    await this.ledger.save();
  }

  async record(sightings: Sighting[]): Promise<void> {
    let isChanged = false;
    for (const sighting of sightings) {
      const index = this.places.get(sighting.run);
      if (index === undefined) {
        if (!sighting.isAlive) this.queue.forget(sighting);
        continue;
      }
      const state = await this.stateOf(sighting, index);
      const { job, files } = sighting;
      if (state.status === 'done' || state.status === 'failed') this.queue.forget(sighting);
      const log = existsSync(`${files}.log`) ? `${files}.log` : undefined;
      const before = this.ledger.summary.runs[index];
      if (before.status === state.status && before.job === job && before.log === log) continue;
      this.ledger.set(index, { ...state, job, log });
      isChanged = true;
    }
    if (isChanged) await this.ledger.save();
    await this.queue.save();
    const reasons = sightings.flatMap(({ status }) => (status?.state === 'PENDING' ? status.reason : []));
    this.options.onLook?.([...new Set(reasons)].filter((reason) => reason !== 'None'));
  }

  private async stateOf({ run, files, status, isAlive }: Sighting, index: number): Promise<RunState> {
    if (status && status.restarts > (this.restarts.get(run) ?? 0)) {
      this.restarts.set(run, status.restarts);
      this.options.onMessage?.('The job was requeued, and goes on from its cache.', index);
    }
    if (status && isAlive) return { status: /PENDING|HOLD|REQUEUE/.test(status.state) ? 'waiting' : 'running' };
    const state = await endState(this.ledger.summary.runs[index], files, status);
    if (state.status === 'done' || status?.state !== 'COMPLETED') return state;
    const since = this.completedAt.get(run) ?? performance.now();
    this.completedAt.set(run, since);
    return performance.now() - since < FILE_LAG_MS ? { status: 'running' } : state;
  }
}
