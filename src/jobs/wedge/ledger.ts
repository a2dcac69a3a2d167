import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { lockCache } from '../../cache/lock.ts';
import { InputError } from '../../scene/input-error.ts';
import { messageOf } from '../../scene/message-of.ts';
import type { Draft } from '../draft.ts';
import { RUNS_FOLDER } from './plan.ts';
import { foreignFileError } from './stored.ts';
import { readSummary, summaryFiles, writeSummary } from './summary.ts';
import type { RunRecord, RunState, WedgePlan, WedgeSummary } from './types.ts';

export interface WedgeWatcher {
  /** A run has a new status. `index` is its place in the plan. */
  onRun?(run: RunRecord, index: number): void;
}

export const CANCELLED: RunState = { status: 'failed', failure: 'cancelled', error: 'The wedge was stopped.' };

export class WedgeBusyError extends Error {
  override name = 'WedgeBusyError';
}

/** Does `work` as the only process that changes a wedge's folder. */
export async function inWedgeFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const { csv } = summaryFiles(folder);
  if (!(await readSummary(folder)) && existsSync(csv)) throw foreignFileError(csv);
  await mkdir(join(folder, RUNS_FOLDER), { recursive: true }).catch((error) => {
    throw new InputError(`${folder}: the wedge cannot be written (${messageOf(error)}). Choose another folder`);
  });
  const lock = await lockCache(folder).catch((cause) => {
    const rival = /\(process \d+ on [^)]*\)/.exec(messageOf(cause));
    throw rival ? new WedgeBusyError(`${folder}: another wedge is using this folder ${rival[0]}`, { cause }) : cause;
  });
  return work().finally(lock.release);
}

/** The state of each run, as it changes. */
export class Ledger {
  readonly summary: WedgeSummary;
  private readonly watcher: WedgeWatcher;

  constructor(summary: WedgeSummary, watcher: WedgeWatcher) {
    this.summary = summary;
    this.watcher = watcher;
  }

  /** Every run waits, except that those with an invalid scene have failed. */
  static of({ file }: Draft, { folder, variations, runs }: WedgePlan, watcher: WedgeWatcher): Ledger {
    const records = runs.map((run) => withState(run, { status: 'waiting' }));
    const ledger = new Ledger({ scene: file, folder, variations, runs: records }, watcher);
    for (const [index, { refusal }] of runs.entries()) {
      if (refusal) ledger.set(index, { status: 'failed', failure: 'error', error: refusal });
    }
    return ledger;
  }

  /** The places of the runs that have not ended. */
  get unfinished(): number[] {
    return this.summary.runs.flatMap(({ status }, index) => (status === 'done' || status === 'failed' ? [] : index));
  }

  set(index: number, state: RunState): void {
    this.summary.runs[index] = withState(this.summary.runs[index], state);
    this.watcher.onRun?.(this.summary.runs[index], index);
  }

  save(): Promise<void> {
    return writeSummary(this.summary);
  }
}

function withState({ name, values, label, scene, cache }: Omit<RunRecord, 'status'>, state: RunState): RunRecord {
  return { name, values, label, ...state, scene, cache };
}
