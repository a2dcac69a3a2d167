import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { lockCache } from '../../cache/lock.ts';
import { openTakes } from '../../cache/take.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import { InputError } from '../../scene/input-error.ts';
import { messageOf } from '../../scene/message-of.ts';
import { parseScene } from '../../scene/parse.ts';
import { NO_WORK } from '../../sim/no-work.ts';
import { type Draft, meshPath } from '../draft.ts';
import { addReports } from '../reports.ts';
import { portableRelative, withMeshFiles } from '../studio/document/mesh-files.ts';
import { sceneText } from '../studio/document/scene-text.ts';
import { runDraft } from './plan.ts';
import { foreignFileError } from './stored.ts';
import { readSummary, summaryFiles, writeSummary } from './summary.ts';
import type { PlannedRun, RunRecord, RunState, RunStatistics, WedgePlan, WedgeSummary } from './types.ts';

export interface WedgeWatcher {
  /** A run has a new status. `index` is its place in the plan. */
  onRun?(run: RunRecord, index: number): void;
}

/** The state of each run, and the right to change the wedge's folder. One process has it at a time, until `close`. */
export class Ledger {
  readonly summary: WedgeSummary;
  private readonly draft: Draft;
  private readonly plan: WedgePlan;
  private readonly watcher: WedgeWatcher;
  private readonly unlock: () => Promise<void>;

  private constructor(draft: Draft, plan: WedgePlan, watcher: WedgeWatcher, unlock: () => Promise<void>) {
    const runs = plan.runs.map((run) => recordOf(run, { status: 'waiting' }));
    this.summary = { scene: draft.file, folder: plan.folder, variations: plan.variations, runs };
    this.draft = draft;
    this.plan = plan;
    this.watcher = watcher;
    this.unlock = unlock;
  }

  static async open(draft: Draft, plan: WedgePlan, watcher: WedgeWatcher): Promise<Ledger> {
    const { folder, runs } = plan;
    const { csv } = summaryFiles(folder);
    if (!(await readSummary(folder)) && existsSync(csv)) throw foreignFileError(csv);
    await mkdir(dirname(runs[0].scene), { recursive: true }).catch((error) => {
      throw new InputError(`${folder}: the wedge cannot be written (${messageOf(error)}). Choose another folder`);
    });
    const unlock = await lockCache(folder).catch((cause) => {
      const rival = /\(process .*\)/.exec(messageOf(cause));
      throw rival ? new Error(`${folder}: another wedge is using this folder ${rival[0]}`, { cause }) : cause;
    });
    const ledger = new Ledger(draft, plan, watcher, unlock);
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
    this.summary.runs[index] = recordOf(this.plan.runs[index], state);
    this.watcher.onRun?.(this.summary.runs[index], index);
  }

  /** The run's scene as the text of its own file, from where its mesh files are found too. */
  sceneText(index: number): string {
    const run = this.plan.runs[index];
    const relocated = (file: string): string =>
      portableRelative(dirname(run.scene), meshPath(dirname(this.draft.file), file));
    return sceneText(withMeshFiles(runDraft(this.draft, run).document as SceneDocument, relocated));
  }

  writeScene(index: number): Promise<void> {
    return writeFileAtomic(this.plan.runs[index].scene, this.sceneText(index));
  }

  /** What the cache says of a run that has reached its end frame. */
  async statistics(index: number): Promise<RunStatistics> {
    const { document, label, cacheFolder } = runDraft(this.draft, this.plan.runs[index]);
    const { start, end } = parseScene(document, label).time;
    const [take] = await openTakes(cacheFolder);
    if (!take) throw new Error(`there is no cache in ${cacheFolder}`);
    let total = NO_WORK;
    for (let frame = start; frame <= end; frame++)
      total = addReports(total, (await take.info(frame)).report ?? NO_WORK);
    const { steps, newtonIterations, unconvergedSteps, maxContacts, minDistance } = total;
    const seconds = Object.values(total.seconds).reduce((sum, stage) => sum + stage, 0);
    return { frames: end - start + 1, steps, newtonIterations, unconvergedSteps, maxContacts, minDistance, seconds };
  }

  /** The state of a run that says it is done, if its cache bears that out. */
  doneState(index: number): Promise<RunState> {
    return this.statistics(index).then(
      (statistics) => ({ status: 'done', statistics }),
      (error) => ({ status: 'failed', failure: 'error', error: messageOf(error) }),
    );
  }

  save(): Promise<void> {
    return writeSummary(this.summary);
  }

  close(): Promise<void> {
    return this.unlock();
  }
}

function recordOf({ name, values, label, scene, cache }: PlannedRun, state: RunState): RunRecord {
  return { name, values, label, ...state, scene, cache };
}
