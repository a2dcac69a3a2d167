import type { FrameInfo } from '../cache/frame-file.ts';
import { SOLVER_REVISION } from '../cache/revision.ts';
import { writeSnapshot } from '../cache/snapshot.ts';
import { CacheWriter } from '../cache/writer.ts';
import { locateFault, SceneError } from '../scene/input-error.ts';
import { messageOf } from '../scene/message-of.ts';
import { createFallingBack } from '../sim/fallback.ts';
import { NO_WORK } from '../sim/no-work.ts';
import type { AdvanceReport, BackendChoice, DeviceInfo, Simulator } from '../sim/types.ts';
import { findProblems } from './check.ts';
import { type OpenSeam, openSeamsIn, openSeamWarnings } from './open-seams.ts';
import { addReports, type Trouble, troubleIn, warningsOf } from './reports.ts';
import { findResumePoint, type Position } from './resume-point.ts';
import type { Shot } from './shot/shot.ts';
import { snapshotOf } from './shot/snapshot.ts';

export interface SimulateOptions {
  backend?: BackendChoice;
  threads?: number;
  /** Start over even if the cache could be continued. */
  fresh?: boolean;
  /** Stops the run after the current Newton iteration. The job then returns, with `stopped` set. */
  signal?: AbortSignal;
  /** Things that the user should read: warnings, and what became of the cache. */
  onMessage?: (message: string) => void;
  /** Leaves out the warnings and notes of `check`, for a caller that lists them already. */
  quietChecks?: boolean;
  /** Called before the first step, after each Newton iteration and after each frame. */
  onProgress?: (progress: SimulateProgress) => void;
  /** Called for each new frame, once it is in the cache. */
  onFrame?: (frame: number, positions: Float64Array, report?: AdvanceReport) => void;
}

interface SimulateProgress {
  /** The last frame that is in the cache. */
  frame: number;
  /** Newton iterations of this call so far. */
  iterations: number;
  /** Unknown until a frame has been timed. */
  secondsLeft?: number;
}

export interface SimulateResult extends Trouble {
  device: DeviceInfo;
  lastFrame: number;
  stopped: boolean;
  /** At the last frame, if any is. */
  openSeams?: OpenSeam[];
  /** The work of this call alone. */
  report: AdvanceReport;
  /** The part of the call that came before the first step. */
  setupSeconds: number;
}

/** How many of the latest frames the estimate of the time left goes by. The cost of a frame changes with contact. */
const TIMED_FRAMES = 8;

/** Fills the shot's cache up to its end frame. However the run ends, the frames that it finished stay. */
export async function simulate(shot: Shot, options: SimulateOptions = {}): Promise<SimulateResult> {
  const { backend = 'auto', threads, onMessage } = options;
  const began = performance.now();
  refuseErrors(shot, options.quietChecks ? undefined : onMessage);

  const writer = await CacheWriter.open(shot.cacheFolder);
  let simulator: Simulator | undefined;
  try {
    let position = await findResumePoint(shot, writer, options);
    if (position?.frame !== shot.scene.time.end) {
      const resume = await position?.take.state(position.frame);
      simulator = await createFallingBack(shot.input, { backend, threads, resume }, (reason) =>
        onMessage?.(`warning: ${reason}\nThe CPU carries on from the last finished frame.`),
      );
      if (simulator.device.note) onMessage?.(simulator.device.note);
      if (position) await writer.dropAfter(position.take, position.frame);
      else position = await startTake(shot, writer, simulator, options);
    }
    const setupSeconds = (performance.now() - began) / 1000;
    const { frame, report } = simulator
      ? await runFrames(shot, writer, simulator, position, options)
      : { frame: position.frame, report: NO_WORK };
    const trouble = await troubleIn(shot, position.take, frame);
    const openSeams = shot.input.seams ? openSeamsIn(shot, await position.take.positions(frame), frame) : [];
    for (const warning of [...warningsOf(trouble), ...openSeamWarnings(openSeams)]) onMessage?.(`warning: ${warning}`);
    return {
      device: simulator?.device ?? (await position.take.info(frame)).device,
      lastFrame: frame,
      stopped: frame < shot.scene.time.end,
      report,
      ...trouble,
      ...(openSeams.length > 0 && { openSeams }),
      setupSeconds,
    };
  } finally {
    await writer.close();
    await simulator?.dispose();
  }
}

export function refuseErrors(shot: Shot, onMessage: SimulateOptions['onMessage']): void {
  const problems = findProblems(shot);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new SceneError(shot.label, errors);
  for (const problem of problems) onMessage?.(`${problem.severity}: ${locateFault(shot.label, problem).message}`);
}

async function startTake(
  shot: Shot,
  writer: CacheWriter,
  { device, state }: Simulator,
  { onFrame }: SimulateOptions,
): Promise<Position> {
  const { start, fps } = shot.scene.time;
  const info = { key: shot.cacheKey, solver: SOLVER_REVISION, frame: start, fps, bodies: layoutOf(shot), device };
  const take = await writer.startTake(info, state, (folder) => writeSnapshot(folder, snapshotOf(shot)));
  onFrame?.(start, state.positions);
  return { take, frame: start };
}

const layoutOf = (shot: Shot): FrameInfo['bodies'] =>
  shot.objects.map(({ name, body }) => ({ name, vertices: body.positions.length / 3 }));

async function runFrames(
  shot: Shot,
  writer: CacheWriter,
  simulator: Simulator,
  { take, frame }: Position,
  { signal, onProgress, onFrame }: SimulateOptions,
): Promise<{ frame: number; report: AdvanceReport }> {
  const { end, substeps } = shot.scene.time;
  const finishTimes = [performance.now()];
  let total = NO_WORK;
  let iterations = 0;
  const tellProgress = (): void => {
    const times = finishTimes.slice(-TIMED_FRAMES - 1);
    // A frame that is running long counts before it ends.
    const pace = (until: number, frames: number): number => (until - times[0]) / 1000 / frames;
    const secondsPerFrame = Math.max(
      pace(times[times.length - 1], times.length - 1),
      pace(performance.now(), times.length),
    );
    onProgress?.({ frame, iterations, secondsLeft: times.length > 1 ? secondsPerFrame * (end - frame) : undefined });
  };
  const onIteration = (): void => {
    iterations++;
    tellProgress();
  };

  tellProgress();
  try {
    while (frame < end && !signal?.aborted) {
      const report = await simulator.advance(substeps, { signal, onIteration });
      await writer.append(take, { ...take.first, frame: frame + 1, device: simulator.device, report }, simulator.state);
      frame++;
      total = addReports(total, report);
      finishTimes.push(performance.now());
      onFrame?.(frame, simulator.state.positions, report);
      tellProgress();
    }
  } catch (cause) {
    if (!signal?.aborted) {
      const reason = messageOf(cause);
      throw new Error(
        `${shot.label}: frame ${frame + 1} failed: ${reason}\nThe cache keeps the frames up to ${frame}.`,
        { cause },
      );
    }
  }
  return { frame, report: total };
}
