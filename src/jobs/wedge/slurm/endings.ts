import { readFile } from 'node:fs/promises';
import { valueAt } from '../../../scene/document.ts';
import { doneState } from '../run-files.ts';
import type { Failure, RunFiles, RunState } from '../types.ts';
import type { TaskStatus } from './client.ts';

const RESUMES = 'The cache keeps the finished frames.';
const NODE_FAILURE: [Failure, string] = ['node-failure', `Its node failed. ${RESUMES}`];

/** The states in which Slurm itself has ended a job, from JOB STATE CODES in squeue(1). */
const ENDED_BY_SLURM: Record<string, [Failure, string] | undefined> = {
  CANCELLED: ['cancelled', 'The job was cancelled.'],
  PREEMPTED: ['cancelled', `The job was preempted. ${RESUMES}`],
  TIMEOUT: ['timeout', `The job reached its time limit. ${RESUMES}`],
  DEADLINE: ['timeout', `The job reached its deadline. ${RESUMES}`],
  OUT_OF_MEMORY: ['out-of-memory', 'The job ran out of memory. Ask for more, as in --sbatch=--mem=16G.'],
  NODE_FAIL: NODE_FAILURE,
  BOOT_FAIL: NODE_FAILURE,
};

/** What slurmstepd writes to the log, after "*** JOB 7 ON node CANCELLED AT TIME". */
const STATES_IN_LOG: [RegExp, string][] = [
  [/DUE TO TIME LIMIT/, 'TIMEOUT'],
  [/DUE TO NODE FAILURE/, 'NODE_FAIL'],
  [/DUE TO PREEMPTION/, 'PREEMPTED'],
  [/oom.kill/i, 'OUT_OF_MEMORY'],
  [/\*\*\* JOB .* CANCELLED AT/, 'CANCELLED'],
];

const QUOTED_LINES = 5;

/** A state that we do not know counts as alive, so that its job is never submitted twice. */
export const hasEnded = ({ state }: TaskStatus): boolean =>
  state === 'COMPLETED' || state === 'FAILED' || state in ENDED_BY_SLURM;

/** How a task ended, from what Slurm still knows of it, if anything, and from the files that it left. */
export async function endState(run: RunFiles, files: string, status: TaskStatus | undefined): Promise<RunState> {
  const failed = (failure: Failure, error: string): RunState => ({ status: 'failed', failure, error });
  const result = await readFile(`${files}.json`, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (status?.state === 'COMPLETED' || valueAt(result, ['stopped']) === false) return doneState(run);

  const log = await readFile(`${files}.log`, 'utf8').catch(() => '');
  // A requeued job adds to its log, and only the last attempt counts.
  const attempt = log.split(/^Job \d+_\d+ runs .*\n/m).at(-1) ?? '';
  const state = status?.state ?? STATES_IN_LOG.find(([pattern]) => pattern.test(attempt))?.[1];
  const known = state && ENDED_BY_SLURM[state];
  if (known) return failed(...known);

  const error = valueAt(result, ['error']);
  if (typeof error === 'string') return failed('error', error.replaceAll(`${run.scene}: `, ''));
  if (status?.signal) return failed('killed', `The job was killed by signal ${status.signal}. ${RESUMES}`);
  if (status && log === '')
    return failed('error', "The job failed before it wrote a log. Can the node write to the wedge's folder?");
  // One waiting task that is cancelled leaves no record of its own.
  if (log === '') return failed('cancelled', 'The job left the queue without starting.');
  const lines = attempt.split('\n').filter(Boolean).slice(-QUOTED_LINES);
  const quoted = lines.length > 0 ? ['Its log ends with:', ...lines] : [];
  if (status) return failed('error', ['The job failed.', ...quoted].join('\n'));
  return failed('killed', ['The job left no result, and Slurm no longer knows why.', ...quoted].join('\n'));
}
