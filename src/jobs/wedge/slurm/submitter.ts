import { randomBytes } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { deleteCache } from '../../../cache/folder.ts';
import { openTakes } from '../../../cache/take.ts';
import { InputError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { cacheStatus } from '../../cached-frames.ts';
import type { Draft } from '../../draft.ts';
import { sceneName } from '../../examples.ts';
import { buildShot } from '../../load.ts';
import type { Fillings } from '../../shot/filling-types.ts';
import { counted } from '../../wording.ts';
import { Ledger } from '../ledger.ts';
import { runDraft } from '../plan.ts';
import { doneState, runSceneText } from '../run-files.ts';
import type { WedgePlan } from '../types.ts';
import { batchScript, type Resources, sbatchArguments, scriptFile } from './batch.ts';
import { cancel, submit } from './client.ts';
import { endState } from './endings.ts';
import { type FollowOptions, pause } from './follow.ts';
import type { Queue, Sighting } from './queue.ts';
import type { JobArray } from './submissions.ts';

export interface FarmOptions extends Resources, FollowOptions {
  /** Start every run over, even if its cache could be continued. */
  fresh?: boolean;
  /** Return once the jobs are submitted. */
  detach?: boolean;
}

/** Decides which runs need a job, and submits those. */
export class Submitter {
  private readonly draft: Draft;
  private readonly plan: WedgePlan;
  private readonly ledger: Ledger;
  private readonly queue: Queue;
  private readonly options: FarmOptions;
  private readonly fillings: Fillings;

  constructor(draft: Draft, plan: WedgePlan, ledger: Ledger, queue: Queue, options: FarmOptions) {
    this.draft = draft;
    this.plan = plan;
    this.ledger = ledger;
    this.queue = queue;
    this.options = options;
    this.fillings = { ...draft.fillings };
  }

  /** The places of the runs that need a job. A job that failed unwatched is reported first, and tried the next time. */
  async findUnsubmitted(): Promise<number[]> {
    const { fresh, signal, onMessage } = this.options;
    const earlier = new Map((await this.earlierJobs()).map((sighting) => [sighting.run, sighting]));
    const unsubmitted: number[] = [];
    let alive = 0;
    for (const index of this.ledger.unfinished) {
      if (signal?.aborted) return [];
      const run = this.plan.runs[index];
      const job = earlier.get(run.name);
      const text = runSceneText(this.draft, run);
      const isSame = !fresh && text === (await readFile(run.scene, 'utf8').catch(() => ''));
      if (job?.isAlive) {
        const change = fresh ? 'cannot start over' : 'has the scene as it was before';
        if (!isSame) throw new InputError(`${this.plan.folder}: job ${job.job} ${change}. End it with --cancel first`);
        alive++;
        continue;
      }
      if (job && isSame && (await this.isReportable(job, index))) continue;
      if (job) this.queue.forget(job);
      if (!isSame) await writeFileAtomic(run.scene, text);
      if (!fresh && (await this.isComplete(index))) this.ledger.set(index, await doneState(run));
      else unsubmitted.push(index);
    }
    if (alive > 0) onMessage?.(`Found ${counted(alive, 'job')} submitted earlier.`);
    return unsubmitted;
  }

  /** An array that Slurm refuses fails its runs and the rest. If none was taken, that is an InputError. */
  async submit(places: number[], arraySize: number): Promise<void> {
    await this.ledger.save();
    for (let first = 0; first < places.length && !this.options.signal?.aborted; first += arraySize) {
      try {
        await this.submitArray(places.slice(first, first + arraySize));
      } catch (cause) {
        const error = messageOf(cause);
        // Where the error is thrown, it need not be told for each run too.
        const ledger = first === 0 ? new Ledger(this.ledger.summary, {}) : this.ledger;
        for (const index of places.slice(first)) ledger.set(index, { status: 'failed', failure: 'error', error });
        await ledger.save();
        if (first === 0) throw new InputError(`${this.draft.label}: no job was submitted. ${error}`, { cause });
        return;
      }
    }
  }

  private async submitArray(places: number[]): Promise<void> {
    const { folder, runs } = this.plan;
    // The job itself must not start over, or it would again when requeued.
    if (this.options.fresh) for (const index of places) await deleteCache(runs[index].cache);
    const scene = sceneName(this.draft.file).replace(/\W+/g, '_').slice(0, 24);
    const array: JobArray = {
      name: `pliant-${scene}-${randomBytes(5).toString('hex')}`,
      tasks: places.map((index, task) => ({ task, run: runs[index].name })),
    };
    await writeFile(scriptFile(folder, array), batchScript(array, this.options));
    this.queue.arrays.push(array);
    await this.queue.save();
    try {
      array.id = await submit(sbatchArguments(folder, array, this.options));
    } catch (error) {
      // sbatch also fails when only its answer is lost, so the array is cancelled before it is forgotten.
      await cancel([array.name]);
      array.tasks = [];
      await rm(scriptFile(folder, array));
      throw error;
    } finally {
      await this.queue.save();
    }
    this.options.onMessage?.(`Submitted ${counted(places.length, 'run')} as job array ${array.id}.`);
  }

  /** Cancelled jobs may still hold their caches, so it waits for them to stop. */
  private async earlierJobs(): Promise<Sighting[]> {
    const { signal, onMessage } = this.options;
    const began = performance.now();
    for (let looks = 0; ; looks++) {
      const sightings = await this.queue.look();
      if (signal?.aborted || !sightings.some(({ array, isAlive }) => array.cancelled && isAlive)) return sightings;
      if (looks === 0) onMessage?.('Waiting for the cancelled jobs to stop.');
      await pause(began, signal);
    }
  }

  /** Whether a job's end still says something of the run. A success does not, if a mesh has changed since. */
  private async isReportable({ array, files, status }: Sighting, index: number): Promise<boolean> {
    if (array.cancelled || array.id === undefined) return false;
    return (await endState(this.plan.runs[index], files, status)).status === 'failed' || this.isComplete(index);
  }

  private async isComplete(index: number): Promise<boolean> {
    const draft = { ...runDraft(this.draft, this.plan.runs[index]), fillings: this.fillings };
    try {
      if ((await openTakes(draft.cacheFolder)).length === 0) return false;
      const shot = await buildShot(draft, { onMade: async (made) => void Object.assign(this.fillings, made) });
      const cache = await cacheStatus(shot);
      if (cache.state !== 'complete' || cache.take.first.key !== shot.cacheKey) return false;
      return (await cache.take.lastSoundFrame(cache.lastFrame)) === cache.lastFrame;
    } catch (error) {
      // The job will say the same, for this run alone.
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
