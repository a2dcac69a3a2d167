import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cachedFrames } from '../../src/jobs/cached-frames.ts';
import { loadShot } from '../../src/jobs/load.ts';
import { meshPositions, type Shot } from '../../src/jobs/shot/shot.ts';
import { type SimulateOptions, simulate } from '../../src/jobs/simulate.ts';
import { verifyShot } from '../../src/jobs/verify.ts';
import type { AdvanceReport, DeviceInfo } from '../../src/sim/types.ts';
import type { RunSettings } from '../measure.ts';
import type { Condition, Playback, Scene } from './scene.ts';

/** In ms. */
const PROGRESS_INTERVAL = 30_000;

export interface Result {
  device: DeviceInfo;
  report: AdvanceReport;
  /** Of all the process's threads while it simulates. */
  cpuSeconds: number;
  crossings: number;
  invertedTets: number;
  /** The scene's own. A run that is cut short has none. */
  conditions: Condition[];
  met: boolean;
}

/** Writes the scene's file into `folder`, simulates it as `pliant sim` does, and examines its cache. */
export async function runScene(
  scene: Scene,
  folder: string,
  { backend, threads, end = Infinity, signal, onMessage }: RunSettings & Pick<SimulateOptions, 'signal' | 'onMessage'>,
): Promise<Result> {
  const file = await writeScene(scene, folder);
  const whole = await loadShot(file);
  const isCutShort = end < whole.scene.time.end;
  const shot = isCutShort ? await loadShot(file, { set: [`time.end=${end}`] }) : whole;

  let lastTold = performance.now();
  const onFrame = (frame: number): void => {
    if (performance.now() - lastTold < PROGRESS_INTERVAL) return;
    lastTold = performance.now();
    onMessage?.(`  frame ${frame} of ${shot.scene.time.end}`);
  };
  const before = process.cpuUsage();
  const { device, report } = await simulate(shot, { backend, threads, fresh: true, signal, onMessage, onFrame });
  const { user, system } = process.cpuUsage(before);
  signal?.throwIfAborted();

  const { crossings, invertedTets, minDistance } = await verifyShot(shot, { signal, onMessage });
  const conditions = isCutShort
    ? []
    : await scene.conditions({ track: await tracksOf(shot), smallestGap: minDistance ?? Infinity });
  const met = report.unconvergedSteps + crossings + invertedTets === 0 && conditions.every(({ met }) => met !== false);
  return { device, report, cpuSeconds: (user + system) / 1e6, crossings, invertedTets, conditions, met };
}

export async function writeScene(scene: Pick<Scene, 'build'>, folder: string): Promise<string> {
  const { document, files = {} } = await scene.build();
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const file = join(folder, 'scene.pliant.json');
  await writeFile(file, JSON.stringify({ version: 1, ...document }, null, 2));
  return file;
}

async function tracksOf(shot: Shot): Promise<Playback['track']> {
  const { take, firstFrame, lastFrame } = await cachedFrames(shot, {});
  const frames: Float64Array[] = [];
  for (let frame = firstFrame; frame <= lastFrame; frame++) frames.push(await take.positions(frame));
  return (name) => {
    const object = shot.objects.find((each) => each.name === name);
    if (!object) throw new Error(`The scene has no "${name}".`);
    return frames.map((positions) => meshPositions(object, positions));
  };
}
