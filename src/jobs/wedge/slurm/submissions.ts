import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { InputError } from '../../../scene/input-error.ts';
import { readStored, storedText } from '../stored.ts';

const FORMAT = { format: 'pliant-wedge-jobs', version: 1 };
export const JOBS_FOLDER = 'jobs';

const arraySchema = z.object({
  /** Its job name. It is unique and is stored before sbatch runs, so the array is found even if its id never was. */
  name: z.string().regex(/^pliant-[\w-]+$/),
  id: z.string().regex(/^\d+$/).optional(),
  cancelled: z.boolean().optional(),
  /** The tasks whose end has not been reported yet, each with its index in the array and the name of its run. */
  tasks: z.array(z.object({ task: z.int(), run: z.string() })),
});

export type JobArray = z.infer<typeof arraySchema>;

export const submissionsFile = (folder: string): string => join(folder, JOBS_FOLDER, 'submitted.json');

/** Without its ending: `.log` has a task's messages, and `.json` what `pliant sim --json` printed. */
export const taskFile = (folder: string, name: string, task: number | string): string =>
  join(folder, JOBS_FOLDER, `${name}_${task}`);

export async function readSubmissions(folder: string): Promise<JobArray[]> {
  return (await readStored(submissionsFile(folder), FORMAT, z.object({ arrays: z.array(arraySchema) })))?.arrays ?? [];
}

export async function writeSubmissions(folder: string, all: JobArray[]): Promise<void> {
  const arrays = all.filter(({ tasks }) => tasks.length > 0);
  if (arrays.length > 0) await writeFileAtomic(submissionsFile(folder), storedText(FORMAT, { arrays }));
  else await rm(submissionsFile(folder), { force: true });
}

export async function refuseWhileSubmitted(folder: string): Promise<void> {
  if ((await readSubmissions(folder)).every(({ cancelled }) => cancelled)) return;
  throw new InputError(
    `${folder}: this wedge has jobs on Slurm. Follow them with "pliant wedge --on slurm" or end them with --cancel. ` +
      `If they are gone, delete ${submissionsFile(folder)}`,
  );
}
