import writeFileAtomic from 'write-file-atomic';
import type { BackendChoice } from '../../sim/types.ts';
import type { Draft } from '../draft.ts';
import { INSTALLATION } from '../studio/installation.ts';
import { startJob } from '../studio/processes/job-process.ts';
import type { WorkerProgram } from '../studio/processes/spawn-worker.ts';
import type { Outcome, Report } from '../studio/worker/messages.ts';
import { CANCELLED, inWedgeFolder, Ledger, type WedgeWatcher } from './ledger.ts';
import { runDraft } from './plan.ts';
import { doneState, runSceneText } from './run-files.ts';
import { refuseWhileSubmitted } from './slurm/submissions.ts';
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

/** Takes the runs in turn, each in a process of its own, so that a crash costs only that run. */
export function runLocally(draft: Draft, plan: WedgePlan, options: LocalOptions = {}): Promise<WedgeSummary> {
  return inWedgeFolder(plan.folder, async () => {
    await refuseWhileSubmitted(plan.folder);
    const ledger = Ledger.of(draft, plan, options);
    for (const index of ledger.unfinished) {
      if (options.signal?.aborted) break;
      const run = plan.runs[index];
      await writeFileAtomic(run.scene, runSceneText(draft, run));
      ledger.set(index, { status: 'running' });
      await ledger.save();
      const outcome = await simulateRun({ ...runDraft(draft, run), label: run.scene }, index, options);
      ledger.set(index, outcome.status === 'done' ? await doneState(run) : failedState(outcome));
    }
    for (const index of ledger.unfinished) ledger.set(index, CANCELLED);
    await ledger.save();
    return ledger.summary;
  });
}

async function simulateRun(draft: Draft, index: number, options: LocalOptions): Promise<Outcome> {
  const { backend, threads, fresh = false, signal } = options;
  if (signal?.aborted) return { status: 'stopped' };
  const program = options.program ?? { node: process.execPath, script: INSTALLATION.worker };
  // Whoever shows a message says which run it is of.
  const unnamed = (text: string): string => text.replaceAll(`${draft.label}: `, '');
  const order = { kind: 'simulate', draft, fresh, backend, threads, tellsProblems: true } as const;
  const job = startJob(program, order, (report: Report) => {
    if (report.type === 'message') options.onMessage?.(unnamed(report.text), index);
    else if (report.type === 'solving') options.onProgress?.(report, index);
    else if (report.type === 'cached') options.onCached?.(index);
  });
  signal?.addEventListener('abort', job.stop);
  const outcome = await job.ended;
  signal?.removeEventListener('abort', job.stop);
  return outcome.status === 'failed' ? { ...outcome, message: unnamed(outcome.message) } : outcome;
}

function failedState(outcome: Outcome): RunState {
  if (outcome.status === 'failed') return { status: 'failed', failure: 'error', error: outcome.message };
  if (outcome.status !== 'died') return CANCELLED;
  const error = `Its process ended unexpectedly (${outcome.cause}). The cache keeps the finished frames.`;
  return { status: 'failed', failure: 'killed', error };
}
