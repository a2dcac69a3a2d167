import { faultsOf, InputError } from '../../../scene/input-error.ts';
import { cacheStatus } from '../../cached-frames.ts';
import { checkShot } from '../../check.ts';
import { checkExportTarget, exportShot } from '../../export.ts';
import { loadShot } from '../../load.ts';
import type { Shot } from '../../shot/shot.ts';
import { formatDuration } from '../../wording.ts';
import type { Job, Outcome, Report } from './messages.ts';
import { digestOf, sceneView } from './scene-view.ts';

/** Resolves once the report has left this process. */
type Tell = (report: Report) => Promise<void>;
type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

const PROGRESS_INTERVAL_MS = 100;

export async function runJob(job: Job, tell: Tell, signal: AbortSignal): Promise<Outcome> {
  try {
    const shot = await loadShot(job.request.scene, job.request);
    if (job.kind === 'open') await open(shot, tell);
    else if (job.kind === 'simulate') await runSimulation(shot, job, tell, signal);
    else await runExport(shot, job, tell, signal);
    return { status: 'done' };
  } catch (error) {
    if (signal.aborted) return { status: 'stopped' };
    return { status: 'failed', problems: faultsOf(error).map((fault) => ({ severity: 'error', ...fault })) };
  }
}

/** The scene goes first, so that it is on screen while a large one is still being checked. */
async function show(shot: Shot, tell: Tell): Promise<void> {
  await tell({ type: 'scene', scene: sceneView(shot), cache: { folder: shot.cacheFolder, key: shot.cacheKey } });
  await tell({ type: 'problems', problems: checkShot(shot) });
}

async function open(shot: Shot, tell: Tell): Promise<void> {
  await show(shot, tell);
  if ((await cacheStatus(shot)).state === 'outdated') {
    await tell({ type: 'message', text: 'The cache is of an earlier version of this scene, so it is not shown.' });
  }
}

async function runSimulation(shot: Shot, job: JobOf<'simulate'>, tell: Tell, signal: AbortSignal): Promise<void> {
  if (digestOf(shot) !== job.digest) {
    await tell({ type: 'message', text: 'The scene has changed on disk, and was loaded again.' });
    await show(shot, tell);
  }
  // Only this job pays for loading the simulator.
  const { simulate } = await import('../../simulate.ts');
  const tellNowAndThen = throttled(tell);
  const began = performance.now();
  let lastFrame: number | undefined;
  let iterationsBefore = 0;

  const result = await simulate(shot, {
    backend: job.request.backend,
    threads: job.request.threads,
    fresh: job.fresh,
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

async function runExport(shot: Shot, job: JobOf<'export'>, tell: Tell, signal: AbortSignal): Promise<void> {
  await checkExportTarget(job.path);
  // The window still shows frames, so advice about the command line's options would only puzzle.
  if ((await cacheStatus(shot)).state === 'outdated') {
    throw new InputError('The scene has changed on disk since it was simulated. Undo the change, or simulate again');
  }
  const tellNowAndThen = throttled(tell);
  const { firstFrame, lastFrame } = await exportShot(shot, job.path, {
    colliders: job.colliders,
    signal,
    onMessage: (text) => tell({ type: 'message', text }),
    onProgress: ({ done, total }) => tellNowAndThen({ type: 'exporting', done, total }),
  });
  await tell({ type: 'message', text: `Exported frames ${firstFrame} to ${lastFrame} to ${job.path}` });
}

function throttled(tell: Tell): (report: Report) => void {
  let next = 0;
  return (report) => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_INTERVAL_MS;
    tell(report);
  };
}
