import { resolve } from 'node:path';
import { findScene } from '../../jobs/examples.ts';
import { loadDraft } from '../../jobs/load.ts';
import { type LocalOptions, runLocally } from '../../jobs/wedge/local.ts';
import { planWedge, usualWedgeFolder, valueText } from '../../jobs/wedge/plan.ts';
import { cancelOnSlurm, runOnSlurm } from '../../jobs/wedge/slurm/farm.ts';
import type { FollowOptions } from '../../jobs/wedge/slurm/follow.ts';
import { summaryFiles } from '../../jobs/wedge/summary.ts';
import { loadOnTrial } from '../../jobs/wedge/trial-load.ts';
import type { RunRecord, WedgePlan, WedgeSummary } from '../../jobs/wedge/types.ts';
import { parseVariation } from '../../jobs/wedge/variation.ts';
import { counted, formatDuration } from '../../jobs/wording.ts';
import { InputError } from '../../scene/input-error.ts';
import { aligned } from '../aligned.ts';
import { EXIT, type Options, type Outcome, type Terminal } from '../context.ts';
import { showingFilling } from '../load-showing.ts';
import { type LongJob, runLongJob } from '../long-job.ts';

interface WedgeOptions extends Options {
  vary?: string[];
  on?: 'local' | 'slurm';
  dir?: string;
  partition?: string;
  time?: string;
  gpus?: string;
  gres?: string;
  sbatch?: string[];
  detach?: boolean;
  cancel?: boolean;
}

const SLURM_OPTIONS = ['partition', 'time', 'gpus', 'gres', 'sbatch', 'detach'] as const;

export async function wedgeCommand(scene: string, options: WedgeOptions, terminal: Terminal): Promise<Outcome> {
  const { vary = [], on, dir, cache, set } = options;
  if (dir !== undefined && cache !== undefined)
    throw new InputError("--dir and --cache both name the wedge's folder. Give one of them");
  const folder = resolve(dir ?? cache ?? usualWedgeFolder(findScene(scene)));
  if (options.cancel) return cancelCommand(folder);
  const misplaced = SLURM_OPTIONS.find((name) => options[name] !== undefined);
  if (misplaced && on !== 'slurm') throw new InputError(`--${misplaced} is for a cluster, so it needs --on slurm`);
  if (vary.length === 0) throw new InputError('a wedge needs --vary PATH=a,b,c, such as --vary time.substeps=4,8');

  const draft = await loadDraft(scene, { set });
  const variations = vary.map((text) => parseVariation(draft.document, text));
  const plan = planWedge(draft, variations, folder);
  const filled = await showingFilling(terminal, (watcher) => loadOnTrial(draft, plan, watcher));
  return runLongJob(terminal, async (job) => {
    const { signal, progress } = job;
    const runWedge = on === 'slurm' ? runOnSlurm : runLocally;
    const summary = await runWedge(filled, plan, { ...options, signal, ...showing(plan, job) });
    if (signal.aborted) progress.say('Stopped. The caches keep their frames, and the same command goes on from there.');
    return report(summary);
  });
}

async function cancelCommand(folder: string): Promise<Outcome> {
  const cancelled = await cancelOnSlurm(folder);
  const line =
    cancelled > 0 ? `Cancelled ${counted(cancelled, 'job')}.` : 'No job of this wedge is waiting or running.';
  return { status: EXIT.done, json: { folder, cancelled }, lines: [line] };
}

/** The callbacks of both runners. */
function showing({ runs }: WedgePlan, { signal, progress }: LongJob): LocalOptions & FollowOptions {
  const statuses = runs.map((): RunRecord['status'] => 'waiting');
  const count = (status: RunRecord['status']): number => statuses.filter((other) => other === status).length;
  const show = (text: string): void => progress.show(count('done') + count('failed'), runs.length, text);
  const say = (text: string, index?: number): void =>
    progress.say(index === undefined ? text : `[${index + 1}/${runs.length}] ${runs[index].label}: ${indented(text)}`);
  let lastFailure = '';
  return {
    onMessage: say,
    onRun({ status, error, log }: RunRecord, index: number): void {
      statuses[index] = status;
      if (status === 'done') say('done', index);
      if (status !== 'failed' || signal.aborted) return;
      const text = `failed: ${error}${log ? `\nLog: ${log}` : ''}`;
      // A thousand runs may be cancelled or refused at once, and the table at the end lists them all.
      if (text !== lastFailure) say(text, index);
      lastFailure = text;
    },
    onProgress({ frame, secondsLeft }, index): void {
      const left = secondsLeft === null ? '' : `, ${formatDuration(secondsLeft)} left`;
      show(`run ${index + 1}/${runs.length}, frame ${frame}${left}`);
    },
    onLook: (reasons: string[]): void => show(tally(statuses) + (reasons.length > 0 ? ` (${reasons.join(', ')})` : '')),
  };
}

const indented = (text: string): string => text.replaceAll('\n', '\n  ');

function tally(statuses: RunRecord['status'][]): string {
  const counts = ['done', 'failed', 'running', 'waiting'].flatMap((status) => {
    const count = statuses.filter((other) => other === status).length;
    return count > 0 ? `${count} ${status}` : [];
  });
  return counts.join(', ');
}

function report(summary: WedgeSummary): Outcome {
  const { folder, variations, runs } = summary;
  const statuses = runs.map(({ status }) => status);
  const rows = runs.map(({ name, values, status, failure, statistics }) => [
    ...variations.map(({ path }) => valueText(values[path])),
    failure && failure !== 'error' ? failure : status,
    statistics ? formatDuration(statistics.seconds) : '',
    name,
  ]);
  const files = summaryFiles(folder);
  const lines = [
    ...aligned([[...variations.map(({ path }) => path), 'status', 'solving', 'run'], ...rows]),
    '',
    `${tally(statuses)}. Summary: ${files.csv}`,
  ];
  const example = runs.find(({ status }) => status === 'done');
  if (example) lines.push(`Each run is a scene to open or export, such as ${example.scene}`);
  if (statuses.includes('waiting') || statuses.includes('running'))
    lines.push('The jobs go on. To follow them, give this command without --detach; to end them, add --cancel.');
  return { status: statuses.includes('failed') ? EXIT.failed : EXIT.done, json: { ...summary, summary: files }, lines };
}
