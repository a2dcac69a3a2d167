import type { BackendChoice } from '../../sim/types.ts';
import type { Draft } from '../draft.ts';
import { INSTALLATION } from '../studio/installation.ts';
import { startJob } from '../studio/processes/job-process.ts';
import type { WorkerProgram } from '../studio/processes/spawn-worker.ts';
import type { Outcome, Report } from '../studio/worker/messages.ts';
import { Ledger, type WedgeWatcher } from './ledger.ts';
import { runDraft } from './plan.ts';
import type { RunState, WedgePlan, WedgeSummary } from './types.ts';

export interface LocalOptions extends WedgeWatcher {
  backend?: BackendChoice;
  threads?: number;
  /** Start every run over, even if its cache could be continued. */
  fresh?: boolean;
  /** Stops the wedge. It then returns, with the runs that had not ended as cancelled. */
  signal?: AbortSignal;
  /** What simulates a run. A caller that is not a real Node has to give it. */
  program?: WorkerProgram;
  onMessage?(text: string, index: number): void;
  /** `frame` is the one being solved. */
  onProgress?(progress: { frame: number; iterations: number; secondsLeft: number | null }, index: number): void;
  /** A new frame is in the run's cache. */
  onCached?(index: number): void;
}

const CANCELLED: RunState = { status: 'failed', failure: 'cancelled', error: 'The wedge was stopped.' };

/** Takes the runs in turn, each in a process of its own, so that a crash costs only that run. */
export async function runLocally(draft: Draft, plan: WedgePlan, options: LocalOptions = {}): Promise<WedgeSummary> {
  const ledger = await Ledger.open(draft, plan, options);
  try {
    for (const index of ledger.unfinished) {
      if (options.signal?.aborted) break;
      await ledger.writeScene(index);
      ledger.set(index, { status: 'running' });
      await ledger.save();
      const outcome = await simulateRun(runDraft(draft, plan.runs[index]), index, options);
      ledger.set(index, outcome.status === 'done' ? await ledger.doneState(index) : failedState(outcome));
    }
    for (const index of ledger.unfinished) ledger.set(index, CANCELLED);
    await ledger.save();
    return ledger.summary;
  } finally {
    await ledger.close();
  }
}

async function simulateRun(draft: Draft, index: number, options: LocalOptions): Promise<Outcome> {
  const { backend, threads, fresh = false, signal } = options;
  if (signal?.aborted) return { status: 'stopped' };
  const program = options.program ?? { node: process.execPath, script: INSTALLATION.worker };
  const job = startJob(program, { kind: 'simulate', draft, fresh, backend, threads }, (report: Report) => {
    if (report.type === 'message') options.onMessage?.(report.text, index);
    else if (report.type === 'solving') options.onProgress?.(report, index);
    else if (report.type === 'cached') options.onCached?.(index);
  });
  signal?.addEventListener('abort', job.stop);
  return job.ended.finally(() => signal?.removeEventListener('abort', job.stop));
}

function failedState(outcome: Outcome): RunState {
  if (outcome.status === 'failed') return { status: 'failed', failure: 'error', error: outcome.message };
  if (outcome.status !== 'died') return CANCELLED;
  const error = `Its process ended unexpectedly (${outcome.cause}). The cache keeps the finished frames.`;
  return { status: 'failed', failure: 'killed', error };
}
