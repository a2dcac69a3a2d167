import { loadShot } from '../../src/jobs/load.ts';
import { simulate } from '../../src/jobs/simulate.ts';
import { verifyShot } from '../../src/jobs/verify.ts';
import { messageOf } from '../../src/scene/message-of.ts';
import type { BackendChoice } from '../../src/sim/types.ts';
import { writeScene } from '../scenes/run.ts';
import { randomScene } from './scenes.ts';

/** A frame that takes more Newton iterations than this counts as a hang. A count, unlike a time, is the same on any machine. */
const HANG_ITERATIONS = 10_000;

export interface Outcome {
  seed: number;
  kind: string;
  backend: BackendChoice;
  /** A crossing, a position that is not a number, a hang or an error. */
  fault?: string;
  unconvergedSteps: number;
  maxContacts: number;
  /** In one frame. */
  mostIterations: number;
  cpuSeconds: number;
}

/** Simulates a seed's scene in `folder`, as `pliant sim` does, and examines it as `pliant verify` does. */
export async function soakScene(
  seed: number,
  backend: BackendChoice,
  folder: string,
  signal: AbortSignal,
): Promise<Outcome> {
  const { kind, document } = randomScene(seed);
  const outcome: Outcome = {
    seed,
    kind,
    backend,
    unconvergedSteps: 0,
    maxContacts: 0,
    mostIterations: 0,
    cpuSeconds: 0,
  };
  const before = process.cpuUsage();
  const hang = new AbortController();
  let atFrameStart = 0;
  let iterationsSoFar = 0;
  try {
    const shot = await loadShot(await writeScene({ build: async () => ({ document }) }, folder));
    const { report, lastFrame } = await simulate(shot, {
      backend,
      threads: 1,
      fresh: true,
      signal: AbortSignal.any([signal, hang.signal]),
      onFrame: () => {
        atFrameStart = iterationsSoFar;
      },
      onProgress: ({ iterations }) => {
        iterationsSoFar = iterations;
        outcome.mostIterations = Math.max(outcome.mostIterations, iterations - atFrameStart);
        if (outcome.mostIterations > HANG_ITERATIONS) hang.abort();
      },
    });
    outcome.unconvergedSteps = report.unconvergedSteps;
    outcome.maxContacts = report.maxContacts;
    if (hang.signal.aborted) outcome.fault = `frame ${lastFrame + 1} hangs`;
    const messages: string[] = [];
    const { crossings } = await verifyShot(shot, { onMessage: (message) => messages.push(message) });
    if (crossings > 0) outcome.fault = messages.at(-1);
  } catch (error) {
    outcome.fault = messageOf(error);
  }
  const { user, system } = process.cpuUsage(before);
  return { ...outcome, cpuSeconds: (user + system) / 1e6 };
}
