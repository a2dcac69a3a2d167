import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../scene/input-error.ts';
import type { Draft } from '../../draft.ts';
import { inWedgeFolder, Ledger, WedgeBusyError } from '../ledger.ts';
import { readSummary } from '../summary.ts';
import type { WedgePlan, WedgeSummary } from '../types.ts';
import { checkResources } from './batch.ts';
import { largestArray } from './client.ts';
import { Follower } from './follow.ts';
import { Queue } from './queue.ts';
import { JOBS_FOLDER } from './submissions.ts';

import { type FarmOptions, Submitter } from './submitter.ts';

/** Submits the runs that are neither complete nor submitted already, and follows them all. */
export async function runOnSlurm(draft: Draft, plan: WedgePlan, options: FarmOptions = {}): Promise<WedgeSummary> {
  checkResources(options);
  const arraySize = await largestArray();
  return inWedgeFolder(plan.folder, async () => {
    await mkdir(join(plan.folder, JOBS_FOLDER), { recursive: true });
    const [ledger, queue] = [Ledger.of(draft, plan, options), await Queue.read(plan.folder)];
    const submitter = new Submitter(draft, plan, ledger, queue, options);
    await submitter.submit(await submitter.findUnsubmitted(), arraySize);

    const follower = new Follower(ledger, queue, options);
    if (options.detach && !options.signal?.aborted) await follower.record(await queue.look());
    else await follower.follow();
    await ledger.save();
    return ledger.summary;
  });
}

/** Cancels the jobs of the wedge in this folder, and resolves with how many had not ended. */
export async function cancelOnSlurm(folder: string): Promise<number> {
  if (!(await readSummary(folder))) throw new InputError(`${folder}: there is no wedge in this folder`);
  const seen = await Queue.read(folder);
  if (seen.names.length === 0) return 0;
  const alive = (await seen.look()).filter(({ isAlive }) => isAlive);
  try {
    await inWedgeFolder(folder, async () => {
      const summary = await readSummary(folder);
      if (summary) await new Follower(new Ledger(summary, {}), await Queue.read(folder), {}).cancel();
    });
  } catch (error) {
    if (!(error instanceof WedgeBusyError)) throw error;
    // The wedge that follows the jobs will see them end, and write that down.
    await seen.cancel();
  }
  return alive.length;
}
