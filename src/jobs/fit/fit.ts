import type { FittedValue } from '../../scene/fitting.ts';
import { InputError } from '../../scene/input-error.ts';
import { messageOf } from '../../scene/message-of.ts';
import { createSensitiveSimulator } from '../../sim/fit/sensitive-simulator.ts';
import { isGpuFailure } from '../../sim/gpu-failure.ts';
import { startOverlaps } from '../checks/thickness.ts';
import type { Shot } from '../shot/shot.ts';
import { refuseErrors, type SimulateOptions } from '../simulate.ts';
import { counted } from '../wording.ts';
import { lengthMisfit, lossOf, positionMisfit } from './misfit.ts';
import { bestOf, determined, optimise, type Trial } from './optimise.ts';
import { inputAt, resolveUnknowns, scaled, type Unknown } from './parameters.ts';
import { readTarget, type Target, type TargetOptions } from './target.ts';

export interface FitOptions
  extends TargetOptions,
    Pick<SimulateOptions, 'backend' | 'threads' | 'signal' | 'quietChecks'> {
  /** Called before each frame. Simulations count from 1. */
  onProgress?: (progress: { simulation: number; frame: number; lastFrame: number }) => void;
  /** Called after each simulation that ran to its end, with what it tried and the best so far. */
  onTrial?: (tried: Estimate, best: Estimate) => void;
}

export interface Estimate {
  values: FittedValue[];
  /** In m²: the mean squared distance from the target, as a geometric mean over the frames. */
  loss: number;
}

/** As a share of the start's loss: half of its distance is left. */
const LITTLE_NEARER = 0.5 ** 2;
/** In m². */
const VISIBLE_LOSS = 1e-3 ** 2;

interface FitResult extends Estimate {
  simulations: number;
  ending: 'settled' | 'unsettled' | 'stopped';
}

/**
 * Finds the values at `paths` with which the shot comes nearest to the target. It writes nothing.
 * Stopped, it returns the best so far, or rejects if no simulation has ended yet.
 */
export async function fitShot(shot: Shot, file: string, paths: string[], options: FitOptions = {}): Promise<FitResult> {
  const { signal, onMessage, onTrial } = options;
  refuseErrors(shot, options.quietChecks ? undefined : onMessage);
  refuseOverlaps(shot);
  const unknowns = resolveUnknowns(shot, paths);
  const target = await readTarget(shot, file, options);

  const trials: Trial[] = [];
  let simulations = 0;
  let { backend = 'auto' } = options;
  const attempt = (logs: number[]): Promise<Trial> =>
    compare(shot, target, unknowns, logs, simulations + 1, { ...options, backend });
  const simulate = async (logs: number[]): Promise<Trial> => {
    const trial = await attempt(logs).catch((error) => {
      if (backend !== 'auto' || !isGpuFailure(error)) throw error;
      onMessage?.(`warning: ${messageOf(error)}\nThe CPU carries on.`);
      backend = 'cpu';
      return attempt(logs);
    });
    simulations++;
    onTrial?.(estimateOf(unknowns, trial), estimateOf(unknowns, bestOf([...trials, trial])));
    return trial;
  };
  const passOver = (error: unknown): null => {
    if (signal?.aborted || isGpuFailure(error)) throw error;
    simulations++;
    onMessage?.(`warning: ${messageOf(error)}. A shorter step is tried`);
    return null;
  };

  const start = unknowns.map(() => 0);
  trials.push(await simulate(start));
  const ending = await optimise(trials, (logs) => simulate(logs).catch(passOver)).then(
    (settled) => (settled ? 'settled' : 'unsettled'),
    (error): 'stopped' => {
      if (signal?.aborted) return 'stopped';
      throw error;
    },
  );

  const best = estimateOf(unknowns, bestOf(trials));
  if (ending === 'unsettled') onMessage?.(`warning: the fit has not settled in ${counted(simulations, 'simulation')}`);
  if (ending === 'settled' && best.loss > Math.max(LITTLE_NEARER * lossOf(trials[0].frames), VISIBLE_LOSS)) {
    onMessage?.(
      'warning: the fit came less than halfway to the target. Unless its start was right already, ' +
        'something else in the scene differs, or the compared frames begin after the cloth has buckled',
    );
  }
  for (const { path } of ending === 'stopped' ? [] : best.values.filter((value) => !value.determined))
    onMessage?.(`warning: the target does not determine ${path}: quite another value would match it as well`);
  return { ...best, simulations, ending };
}

function estimateOf(unknowns: Unknown[], trial: Trial): Estimate {
  const verdicts = determined(trial);
  const values = unknowns.map(({ path, object, quantity, start }, i) => {
    return { path, object, quantity, start, value: scaled(start, Math.exp(trial.logs[i])), determined: verdicts[i] };
  });
  return { values, loss: lossOf(trial.frames) };
}

/** One simulation, and how each of its frames differs from the target. */
async function compare(
  shot: Shot,
  { vertices, triangles, frames, firstFrame, lastFrame }: Target,
  unknowns: Unknown[],
  logs: number[],
  simulation: number,
  { backend = 'auto', threads, signal, onProgress, onMessage }: FitOptions,
): Promise<Trial> {
  const { start, substeps } = shot.scene.time;
  const simulator = await createSensitiveSimulator(inputAt(shot.input, unknowns, logs), unknowns, { backend, threads });
  if (simulation === 1 && simulator.device.note) onMessage?.(simulator.device.note);
  const picked = (all: Float64Array): Float64Array => frames[0].map((_, i) => all[3 * vertices[(i / 3) | 0] + (i % 3)]);
  const stretches = unknowns.some(({ quantity }) => quantity === 'stretchStiffness' || quantity === 'youngsModulus');
  const trial: Trial = { logs, frames: [], guides: [] };
  let frame = start + 1;
  try {
    for (; frame <= lastFrame; frame++) {
      onProgress?.({ simulation, frame, lastFrame });
      signal?.throwIfAborted();
      await simulator.advance(substeps, { signal });
      if (frame < firstFrame) continue;
      const comparison = {
        target: frames[frame - firstFrame],
        positions: picked(simulator.state.positions),
        sensitivities: simulator.sensitivities.map(picked),
      };
      const misfit = positionMisfit(comparison);
      if (![misfit.square, ...misfit.curvature.flat()].every(Number.isFinite))
        throw new Error('its derivatives are not finite');
      trial.frames.push(misfit);
      trial.guides.push(stretches ? lengthMisfit(comparison, triangles) : misfit);
    }
    return trial;
  } catch (cause) {
    if (signal?.aborted) throw cause;
    throw new Error(`${shot.label}: frame ${frame} of simulation ${simulation} failed: ${messageOf(cause)}`, { cause });
  } finally {
    await simulator.dispose();
  }
}

/** While an overlap is pushed apart, a pair's offset depends on the step before, which the derivatives do not follow. */
function refuseOverlaps(shot: Shot): void {
  const [overlap] = startOverlaps(shot);
  if (!overlap) return;
  throw new InputError(
    `${shot.label}: object "${overlap.body.name}" starts nearer to ${overlap.other} than its thickness allows, ` +
      'which a fit cannot differentiate. Move them apart, as pliant check says',
  );
}
