import { Command } from 'commander';
import { EXIT } from '../../src/cli/context.ts';
import { runSession } from '../../src/jobs/live/session.ts';
import { loadShot } from '../../src/jobs/load.ts';
import type { Shot } from '../../src/jobs/shot/shot.ts';
import { crossingCounter } from '../../src/jobs/verify.ts';
import { length, subtract, vectorAt } from '../../src/scene/vector.ts';
import type { RunSettings } from '../measure.ts';
import { withRunOptions } from '../program.ts';
import { goalAt, phaseAt, SECONDS, VERTEX } from './drag.ts';

/** Updates a second. */
const TARGET = 15;
const THREADS = 2;

interface Update {
  /** In seconds since the first step began: simulated, on the clock, and of all threads' work. */
  simulated: number;
  wall: number;
  cpu: number;
  iterations: number;
  positions: Float64Array;
}

/** Resolves with the exit status. */
export async function runLiveBenchmark(args: string[]): Promise<number> {
  const { json, ...settings } = withRunOptions(new Command('npm run bench -- live'), THREADS)
    .description('Drags the 32×32 sheet of the grab example over its ball and into the floor, in a live session.')
    .parse(args, { from: 'user' })
    .opts<RunSettings & { json?: boolean }>();
  const shot = await loadShot('grab');
  const updates = await drag(shot, settings);

  const countCrossings = crossingCounter(shot);
  const crossings = updates.reduce((sum, { positions }) => sum + countCrossings(positions), 0);
  const mean = (updates.length - 1) / updates[updates.length - 1].wall;
  const slowestSecond = fewestInASecond(updates.map(({ wall }) => wall));
  const met = mean >= TARGET && slowestSecond >= TARGET && crossings === 0;
  if (json) console.log(JSON.stringify({ met, target: TARGET, mean, slowestSecond, crossings }, null, 2));
  else {
    console.log(tableOf(updates, shot.scene.time.fps));
    console.log(
      `\nUpdates a second: ${mean.toFixed(1)} on average and ${slowestSecond} in the slowest second, against ${TARGET}. ` +
        `Real time is ${shot.scene.time.fps}.\nCrossings in ${updates.length} updates: ${crossings}.\n${met ? 'Met' : 'MISSED'}.`,
    );
  }
  return met ? EXIT.done : EXIT.failed;
}

/** The pointer goes by simulated time, so every machine does the same work. */
async function drag(shot: Shot, { backend, threads, end }: RunSettings): Promise<Update[]> {
  const { start, fps } = shot.scene.time;
  const stopper = new AbortController();
  const updates: Update[] = [];
  let began = { wall: 0, cpu: process.cpuUsage() };
  await runSession(shot, {
    backend,
    threads,
    frame: start,
    record: false,
    signal: stopper.signal,
    hand() {
      const goal = goalAt(updates[updates.length - 1].simulated);
      return goal && { vertex: VERTEX, goal };
    },
    onUpdate(frame, positions, _device, report) {
      if (!report) began = { wall: performance.now(), cpu: process.cpuUsage() };
      const { user, system } = process.cpuUsage(began.cpu);
      const times = { wall: (performance.now() - began.wall) / 1000, cpu: (user + system) / 1e6 };
      updates.push({
        simulated: (frame - start) / fps,
        ...times,
        iterations: report?.newtonIterations ?? 0,
        positions,
      });
      if (frame >= (end ?? start + SECONDS * fps)) stopper.abort();
    },
  }).catch((error) => {
    if (!stopper.signal.aborted) throw error;
  });
  return updates;
}

/** Over every second of the clock that begins at an update. A run shorter than that has only one. */
function fewestInASecond(times: number[]): number {
  const starts = times.filter((time, index) => index === 0 || time + 1 <= times[times.length - 1]);
  return Math.min(...starts.map((from) => times.filter((time) => time > from && time <= from + 1).length));
}

/** A row for each simulated second. */
function tableOf(updates: Update[], fps: number): string {
  const rows = [['The sheet is', 'updates/s', 'iterations/update', 'CPU ms/update', 'from pointer, cm']];
  for (let first = 0; first + 1 < updates.length; first += fps) {
    const [from, ...own] = updates.slice(first, first + fps + 1);
    const to = own[own.length - 1];
    const iterations = own.reduce((sum, update) => sum + update.iterations, 0);
    const figures = [
      own.length / (to.wall - from.wall),
      iterations / own.length,
      (1000 * (to.cpu - from.cpu)) / own.length,
    ];
    const goal = goalAt(to.simulated - 1 / fps);
    if (goal) figures.push(100 * length(subtract(goal, vectorAt(to.positions, VERTEX))));
    rows.push([phaseAt(from.simulated), ...figures.map((figure) => figure.toFixed(1))]);
  }
  return rows.map(([phase, ...cells]) => phase.padEnd(16) + cells.map((cell) => cell.padStart(19)).join('')).join('\n');
}
