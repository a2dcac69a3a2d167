import { join } from 'node:path';
import { InputError } from '../../../scene/input-error.ts';
import type { BackendChoice } from '../../../sim/types.ts';
import { SCENE_ENDING } from '../../examples.ts';
import { INSTALLATION } from '../../studio/installation.ts';
import { RUNS_FOLDER } from '../plan.ts';
import { JOBS_FOLDER, type JobArray, taskFile } from './submissions.ts';

/** What each job asks for. The texts are in sbatch's own forms, and sbatch judges them. */
export interface Resources {
  backend?: BackendChoice;
  threads?: number;
  partition?: string;
  time?: string;
  gpus?: string;
  gres?: string;
  /** More options, each as `--NAME` or `--NAME=VALUE`. */
  sbatch?: string[];
}

/** With these, we would lose track of the jobs or their logs. */
const RESERVED = [
  'array',
  'chdir',
  'clusters',
  'error',
  'job-name',
  'open-mode',
  'output',
  'test-only',
  'wait',
  'wrap',
];

export function checkResources({ sbatch = [] }: Resources): void {
  for (const option of sbatch) {
    const name = /^--([a-z][a-z-]*)(=|$)/.exec(option)?.[1];
    if (!name) throw new InputError(`--sbatch ${option}: give one long option, as in --sbatch=--mem=8G`);
    // sbatch takes the start of a name for the whole.
    const reserved = RESERVED.find((other) => other.startsWith(name));
    if (reserved) throw new InputError(`--sbatch ${option}: a wedge cannot be followed with another --${reserved}`);
  }
}

export const scriptFile = (folder: string, { name }: JobArray): string => join(folder, JOBS_FOLDER, `${name}.sh`);

/** It holds no text of the user's: paths come as arguments, and the names of arrays and runs are plain words. */
export function batchScript({ name, tasks }: JobArray, { backend = 'auto', threads }: Resources): string {
  return `#!/bin/sh
# One task of a Pliant wedge. If it is requeued, "pliant sim" goes on from the cache.
node=$1 pliant=$2 wedge=$3
case $SLURM_ARRAY_TASK_ID in
${tasks.map(({ task, run }) => `  ${task}) run=${run} ;;`).join('\n')}
esac
files="$wedge/${JOBS_FOLDER}/${name}_$SLURM_ARRAY_TASK_ID"
exec >"$files.json" 2>>"$files.log"
echo "Job $SLURM_ARRAY_JOB_ID""_$SLURM_ARRAY_TASK_ID runs $run on $SLURMD_NODENAME." >&2
exec "$node" "$pliant" sim "$wedge/${RUNS_FOLDER}/$run${SCENE_ENDING}" \\
  --json --backend ${backend} --threads ${threads ?? '"$SLURM_CPUS_ON_NODE"'}
`;
}

export function sbatchArguments(folder: string, array: JobArray, resources: Resources): string[] {
  const { threads, partition, time, gpus, gres, sbatch = [] } = resources;
  const wishes = Object.entries({ 'cpus-per-task': threads, partition, time, gpus, gres });
  const log = logPattern(folder, array.name);
  return [
    '--requeue',
    ...wishes.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
    ...sbatch,
    `--job-name=${array.name}`,
    `--array=0-${array.tasks.length - 1}`,
    `--chdir=${folder}`,
    `--output=${log}`,
    `--error=${log}`,
    '--open-mode=append',
    scriptFile(folder, array),
    ...[process.execPath, join(INSTALLATION.worker, '..', 'cli.js'), folder],
  ];
}

/**
 * Slurm adds its own lines to the log, such as why it ended a job. A relative pattern would not spare us the escaping,
 * because the working folder is expanded with it. A backslash turns off all expansion, so there we go without the lines.
 */
function logPattern(folder: string, name: string): string {
  return folder.includes('\\') ? '/dev/null' : `${taskFile(folder.replaceAll('%', '%%'), name, '%a')}.log`;
}
