import type { Hand } from '../../../scene/dragging.ts';
import { InputError, SceneError } from '../../../scene/input-error.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { cacheStatus } from '../../cached-frames.ts';
import { checkExportTarget, exportShot } from '../../export.ts';
import { buildShot } from '../../load.ts';
import { repairScene } from '../../repair/repair.ts';
import { movementNote } from '../../repair/wording.ts';
import type { Shot } from '../../shot/shot.ts';
import { counted, formatDuration } from '../../wording.ts';
import { exportRefusal } from '../export-refusal.ts';
import type { Job, Outcome, Report } from './messages.ts';
import { faultView } from './problem-views.ts';

/** Resolves once the report has left this process. */
type Tell = (report: Report) => Promise<void>;
type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

const PROGRESS_INTERVAL_MS = 100;
const DONE: Record<Job['kind'], string> = {
  simulate: 'simulated',
  fit: 'simulated',
  live: 'simulated',
  repair: 'repaired',
  export: 'exported',
};

export async function runJob(job: Job, tell: Tell, signal: AbortSignal, hand: () => Hand | null): Promise<Outcome> {
  try {
    const shot = await buildShot(job.draft);
    if (job.kind === 'simulate') await runSimulation(shot, job, tell, signal);
    else if (job.kind === 'repair') await runRepair(shot, job, tell, signal);
    else if (job.kind === 'live') await runLive(shot, job, tell, signal, hand);
    else if (job.kind === 'fit') await runFit(shot, job, tell, signal);
    else await runExport(shot, job, tell, signal);
    return { status: 'done' };
  } catch (error) {
    if (signal.aborted) return { status: 'stopped' };
    const isListed = error instanceof SceneError && !('tellsProblems' in job);
    return { status: 'failed', message: isListed ? refusal(job, error) : messageOf(error) };
  }
}

function refusal({ kind }: Job, { causes }: SceneError): string {
  const { object, message } = faultView(causes[0]);
  const first = object === null ? message : `in "${object}", ${message}`;
  const rest = causes.length > 1 ? `\nProblems lists ${counted(causes.length - 1, 'more error')}.` : '';
  return `The scene cannot be ${DONE[kind]}: ${first}${rest}`;
}

async function runSimulation(shot: Shot, job: JobOf<'simulate'>, tell: Tell, signal: AbortSignal): Promise<void> {
  // Only the jobs that simulate pay for loading the simulator.
  const { simulate } = await import('../../simulate.ts');
  const tellNowAndThen = throttled(tell);
  const began = performance.now();
  let lastFrame: number | undefined;
  let iterationsBefore = 0;

  const result = await simulate(shot, {
    backend: job.backend,
    threads: job.threads,
    fresh: job.fresh,
    quietChecks: !job.tellsProblems,
    signal,
    onMessage: (text) => tell({ type: 'message', text }),
    onFrame: () => tell({ type: 'cached' }),
    onProgress({ frame, iterations, secondsLeft = null }) {
      const isNewFrame = frame !== lastFrame;
      if (isNewFrame) [lastFrame, iterationsBefore] = [frame, iterations];
      if (frame === shot.scene.time.end) return;
      const report = { frame: frame + 1, iterations: iterations - iterationsBefore, secondsLeft };
      (isNewFrame ? tell : tellNowAndThen)({ type: 'solving', ...report });
    },
  });
  if (result.stopped) throw signal.reason;
  if (result.report.steps === 0) return;

  const took = formatDuration((performance.now() - began) / 1000);
  await tell({ type: 'message', text: `Simulated up to frame ${result.lastFrame} in ${took}.` });
}

async function runFit(shot: Shot, job: JobOf<'fit'>, tell: Tell, signal: AbortSignal): Promise<void> {
  const { fitShot } = await import('../../fit/fit.ts');
  const tellNowAndThen = throttled(tell);
  const { ending, simulations } = await fitShot(shot, job.path, job.parameters, {
    backend: job.backend,
    threads: job.threads,
    quietChecks: true,
    signal,
    onMessage: (text) => tell({ type: 'message', text }),
    onProgress: ({ simulation, frame }) => tellNowAndThen({ type: 'fitting', simulation, frame }),
    onTrial: ({ loss }, best) => tell({ type: 'tried', loss, best: best.values }),
  });
  if (ending === 'stopped') throw signal.reason;
  await tell({ type: 'message', text: `The fit took ${counted(simulations, 'simulation')}.` });
}

async function runLive(
  shot: Shot,
  job: JobOf<'live'>,
  tell: Tell,
  signal: AbortSignal,
  hand: () => Hand | null,
): Promise<void> {
  const { runSession } = await import('../../live/session.ts');
  const drag = await runSession(shot, {
    ...job,
    signal,
    hand,
    onMessage: (text) => tell({ type: 'message', text }),
    onUpdate: (frame, positions, device) =>
      tell({ type: 'live', frame, positions: new Float32Array(positions), device }),
  });
  await tell({ type: 'recorded', drag });
}

async function runRepair(shot: Shot, job: JobOf<'repair'>, tell: Tell, signal: AbortSignal): Promise<void> {
  const tellNowAndThen = throttled(tell);
  const { mended, problems } = await repairScene(job.draft, shot, {
    signal,
    onProgress: (share) => tellNowAndThen({ type: 'repairing', share }),
  });
  const findings = mended?.movements.map(movementNote) ?? problems;
  for (const { object, message } of findings) await tell({ type: 'message', text: `"${object}": ${message}.` });
  await tell({ type: 'repaired', result: { edits: mended?.edits ?? [], findings } });
}

async function runExport(shot: Shot, job: JobOf<'export'>, tell: Tell, signal: AbortSignal): Promise<void> {
  await checkExportTarget(job.path);
  // The advice that exportShot gives is for the command line.
  const status = await cacheStatus(shot);
  const cache =
    status.state === 'empty' ? null : { outdated: status.state === 'outdated', lastFrame: status.lastFrame };
  const reason = exportRefusal(cache, job.firstFrame);
  if (reason) throw new InputError(reason);

  const tellNowAndThen = throttled(tell);
  const { firstFrame, lastFrame, baseMesh } = await exportShot(shot, job.path, {
    objects: job.objects,
    range: job,
    fields: job.fields,
    signal,
    onMessage: (text) => tell({ type: 'message', text }),
    onProgress: ({ done, total }) => tellNowAndThen({ type: 'exporting', done, total }),
  });
  const base = baseMesh ? `\nThe mesh that it deforms is ${baseMesh}` : '';
  await tell({ type: 'message', text: `Exported frames ${firstFrame} to ${lastFrame} to ${job.path}${base}` });
}

function throttled(tell: Tell): (report: Report) => void {
  let next = 0;
  return (report) => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_INTERVAL_MS;
    tell(report);
  };
}
