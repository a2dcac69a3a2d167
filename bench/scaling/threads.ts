import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { stackedBlocks } from '../../src/jobs/benchmark/stacked-blocks.ts';
import { createSimulator } from '../../src/sim/simulator.ts';
import { percent, times } from '../table.ts';
import { atLeast, atMost } from '../verdict.ts';
import { type Bench, type Case, type Figure, figure, inSeconds, whole } from './case.ts';
import { onCpu, type Run, runSim } from './run-sim.ts';
import { drape, inputOfBlocks } from './scenes.ts';

const SPEED_UP = 1.7;
/** Too many threads may take this much longer than two. */
const CROWDED_SLOWDOWN = 1.3;
/** Of one core, for all the workers together. */
const IDLE_SHARE = 0.02;
const IDLE_MS = 1000;

const CROWDED = Math.max(8, 2 * availableParallelism());
const COUNTS = [1, 2, 3, CROWDED];

/** Each run takes some seconds, since the engine spends its first half second on compiling, with any core that is free. */
export const threads: Case = async (bench) => [
  ...(await byThreadCount(bench, 'Solids', stackedBlocks(24, 10))),
  ...(await byThreadCount(bench, 'Cloth', await drape('time.end=20'))),
  await whileIdle(),
];

async function byThreadCount(bench: Bench, label: string, scene: object): Promise<Figure[]> {
  const runs: Run[] = [];
  for (const count of COUNTS) runs.push(await runSim(bench, scene, onCpu(count)));
  const [one, two, , crowded] = runs.map(({ seconds }) => seconds.steps);
  const results = new Set(runs.map(({ digest }) => digest)).size;
  const over = (a: number, b: number): string => `${inSeconds(a)} / ${inSeconds(b)}`;
  return [
    figure(`${label}: speed-up on 2 threads`, atLeast(one / two, SPEED_UP), times, over(one, two)),
    figure(`  time on ${CROWDED} against 2`, atMost(crowded / two, CROWDED_SLOWDOWN), times, over(crowded, two)),
    figure('  distinct results', atMost(results, 1), whole, `on ${COUNTS.join(', ')} threads`),
  ];
}

async function whileIdle(): Promise<Figure> {
  const simulator = await createSimulator(await inputOfBlocks(12), { backend: 'cpu', threads: CROWDED });
  try {
    await simulator.advance(1);
    // Workers may still be starting, and the engine compiling.
    await setTimeout(IDLE_MS);
    const before = process.cpuUsage();
    await setTimeout(IDLE_MS);
    const { user, system } = process.cpuUsage(before);
    const share = (user + system) / 1000 / IDLE_MS;
    return figure('Use of a core while idle', atMost(share, IDLE_SHARE), percent, `${CROWDED} threads, after a step`);
  } finally {
    await simulator.dispose();
  }
}
