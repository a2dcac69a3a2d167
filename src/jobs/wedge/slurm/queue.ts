import { existsSync } from 'node:fs';
import { accountedTasks, cancel, queuedTasks, type TaskStatus } from './client.ts';
import { hasEnded } from './endings.ts';
import { type JobArray, readSubmissions, taskFile, writeSubmissions } from './submissions.ts';

/** A task of ours, as last seen. */
export interface Sighting {
  array: JobArray;
  run: string;
  /** As Slurm's commands name it. */
  job?: string;
  /** Its log and result, without their endings. */
  files: string;
  /** Undefined once Slurm has forgotten it. */
  status?: TaskStatus;
  isAlive: boolean;
}

/** The jobs of one wedge whose ends have not been reported, by this process or an earlier one. */
export class Queue {
  readonly arrays: JobArray[];
  private readonly folder: string;

  private constructor(folder: string, arrays: JobArray[]) {
    this.folder = folder;
    this.arrays = arrays;
  }

  static async read(folder: string): Promise<Queue> {
    return new Queue(folder, await readSubmissions(folder));
  }

  get names(): string[] {
    return this.arrays.filter(({ tasks }) => tasks.length > 0).map(({ name }) => name);
  }

  /** One question to the controller, however many jobs there are. */
  async look(): Promise<Sighting[]> {
    const queued = this.names.length > 0 ? await queuedTasks(this.names) : [];
    const sightings: Sighting[] = [];
    for (const array of this.arrays) {
      const known = queued.filter(({ name }) => name === array.name);
      array.id ??= known[0]?.id;
      sightings.push(...(await this.sightingsOf(array, known)));
    }
    return sightings;
  }

  forget({ array, run }: Sighting): void {
    array.tasks = array.tasks.filter((task) => task.run !== run);
  }

  async cancel(): Promise<void> {
    await cancel(this.names);
    for (const array of this.arrays) array.cancelled = true;
  }

  save(): Promise<void> {
    return writeSubmissions(this.folder, this.arrays);
  }

  private async sightingsOf(array: JobArray, known: TaskStatus[]): Promise<Sighting[]> {
    const { name, id, tasks } = array;
    const byTask = (statuses: TaskStatus[]) => new Map(statuses.map((status) => [status.task, status]));
    const queued = byTask(known);
    const isAnyForgotten = tasks.some(({ task }) => !queued.has(task));
    const accounted = byTask(id && isAnyForgotten ? (await accountedTasks(name, id)).filter(hasEnded) : []);
    return tasks.map(({ task, run }) => {
      const files = taskFile(this.folder, name, task);
      const unstarted = existsSync(`${files}.log`) ? undefined : (queued.get(null) ?? accounted.get(null));
      const status = queued.get(task) ?? accounted.get(task) ?? unstarted;
      return { array, run, job: id && `${id}_${task}`, files, status, isAlive: !!status && !hasEnded(status) };
    });
  }
}
