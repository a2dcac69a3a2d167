import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { InputError } from '../../../scene/input-error.ts';

/** What Slurm knows of one task of a job array. */
export interface TaskStatus {
  /** The array's job name and id. */
  name: string;
  id: string;
  /** Null for the record that stands for all the tasks that were cancelled before they started. */
  task: number | null;
  state: string;
  /** Why it waits, or why it failed. */
  reason: string;
  restarts: number;
  signal: number;
}

/** These would hide our jobs, ask questions, or keep sbatch from returning. */
const UNWANTED_VARIABLE = /^(SQUEUE_|SCANCEL_|SACCT_|SBATCH_WAIT$)/;

function slurm(program: string, args: string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLE.test(name)));
  // The other programs must look where sbatch submits.
  if (env.SBATCH_CLUSTERS) env.SLURM_CLUSTERS = env.SBATCH_CLUSTERS;
  // In a process group of its own it misses Ctrl-C, so we always learn whether a job was submitted.
  const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = Promise.all([child.stdout, child.stderr].map((stream) => text(stream).catch(() => '')));
  return new Promise((resolve, reject) => {
    child.on('error', (error: NodeJS.ErrnoException) => {
      const missing = `${program} was not found. Slurm's commands must be on the PATH, as on a cluster's login node`;
      reject(error.code === 'ENOENT' ? new InputError(missing) : error);
    });
    child.on('close', async (status, signal) => {
      const [stdout, stderr] = await output;
      if (status === 0) resolve(stdout);
      else reject(new Error(`${program} failed: ${stderr.trim() || (signal ?? `status ${status}`)}`));
    });
  });
}

/** The most tasks that one array may have on this cluster. */
export async function largestArray(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']);
  const limit = (pattern: RegExp): number => Number(pattern.exec(config)?.[1] ?? Number.POSITIVE_INFINITY);
  const size = Math.min(limit(/^MaxArraySize\s*=\s*(\d+)/m), limit(/\bmax_array_tasks=(\d+)/));
  if (size === 0) throw new InputError('This cluster has job arrays switched off (MaxArraySize is 0)');
  return size;
}

/** Resolves with the job's id. */
export async function submit(args: string[]): Promise<string> {
  const answer = await slurm('sbatch', ['--parsable', ...args]);
  // A site's own lines may come first, and the cluster's name may follow.
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (!id) throw new Error(`sbatch gave no job id: ${answer.trim()}`);
  return id;
}

/** scancel takes one name, and is content if no job has it. */
export async function cancel(names: string[]): Promise<void> {
  await Promise.all(names.map((name) => slurm('scancel', [`--name=${name}`])));
}

/** The controller remembers a job for MinJobAge after its end, which is five minutes by default. */
export async function queuedTasks(names: string[]): Promise<TaskStatus[]> {
  const fields = ['Name', 'ArrayJobID', 'ArrayTaskID', 'State', 'RestartCnt', 'exit_code', 'Reason'];
  const format = `--Format=${fields.map((field) => `${field}:0|`).join(',')}`;
  const table = await slurm('squeue', ['--noheader', '--all', '--array', '--states=all', `--name=${names}`, format]);
  return rowsOf(table, names).map(([name, id, task, state, restarts, waitStatus, reason]) => {
    // A job that could not be launched has one of Slurm's own error numbers in place of a status.
    const signal = reason === 'JobLaunchFailure' ? 0 : Number(waitStatus) & 0x7f;
    return {
      name,
      id,
      task: /^\d+$/.test(task) ? Number(task) : null,
      state,
      reason,
      restarts: Number(restarts),
      signal,
    };
  });
}

/** What accounting recalls of an array that the controller has forgotten: nothing, where it is off. */
export async function accountedTasks(name: string, id: string): Promise<TaskStatus[]> {
  const args = ['--noheader', '--parsable2', '--allocations', `--jobs=${id}`, '--format=JobName,JobID,State,ExitCode'];
  const table = await slurm('sacct', args).catch(() => '');
  return rowsOf(table, [name]).map(([, job, state, exitCode]) => {
    const task = /_(\d+)$/.exec(job)?.[1];
    const signal = Number(exitCode.split(':')[1]);
    // As in "CANCELLED by 1000".
    return { name, id, task: task ? Number(task) : null, state: state.split(' ')[0], reason: '', restarts: 0, signal };
  });
}

const rowsOf = (table: string, names: string[]): string[][] =>
  table
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()))
    .filter(([name]) => names.includes(name));
