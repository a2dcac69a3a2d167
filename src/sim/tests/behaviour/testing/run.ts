import { expect, onTestFinished } from 'vitest';
import { checkShot } from '../../../../jobs/check.ts';
import { addReports } from '../../../../jobs/reports.ts';
import { bodyPositions, type Shot } from '../../../../jobs/shot/shot.ts';
import { shotOf } from '../../../../jobs/testing/scenes.ts';
import { vectorAt } from '../../../../scene/vector.ts';
import { NO_WORK } from '../../../no-work.ts';
import type { Device } from '../../../solver/backend.ts';
import { SceneSimulator } from '../../../solver/scene-simulator.ts';
import type { AdvanceReport, SimulationState } from '../../../types.ts';
import { expectNoCrossing } from './crossings.ts';
import { testDevice } from './devices.ts';

interface StartOptions {
  backend?: 'cpu' | 'gpu';
  threads?: number;
  resume?: SimulationState;
  wrapDevice?: (device: Device) => Device;
}

interface RunOptions extends StartOptions {
  files?: Record<string, string>;
  mayNotConverge?: boolean;
}

/** A simulator that lasts until the test ends. */
export async function startSimulator(shot: Shot, options: StartOptions = {}) {
  const { backend = 'cpu', threads, resume, wrapDevice = (device) => device } = options;
  const simulator = new SceneSimulator(wrapDevice(await testDevice(backend, threads)), shot.input, resume);
  onTestFinished(() => simulator.dispose());
  return simulator;
}

export const lasting = (frames: number, fps = 24, substeps = 1) => ({ fps, start: 0, end: frames, substeps });

/** Simulates a scene document to its end. No frame may have a crossing or an unconverged step. */
export async function run(scene: object, options: RunOptions = {}) {
  const shot = await shotOf(scene, options.files);
  expect(checkShot(shot).filter(({ severity }) => severity === 'error')).toEqual([]);
  const simulator = await startSimulator(shot, options);
  const { start, end, substeps } = shot.scene.time;
  const states = [simulator.state];
  const reports: AdvanceReport[] = [];
  for (let frame = start + simulator.state.step / substeps + 1; frame <= end; frame++) {
    const report = await simulator.advance(substeps);
    expectNoCrossing(shot, simulator.state.positions, `at frame ${frame}`);
    if (!options.mayNotConverge) expect(report.unconvergedSteps, `unconverged steps in frame ${frame}`).toBe(0);
    states.push(simulator.state);
    reports.push(report);
  }

  const objectNamed = (name: string) => shot.objects.find((object) => object.name === name);
  const vectorsOf =
    (field: 'positions' | 'velocities') =>
    (name: string, frame = -1) => {
      const flat = bodyPositions(objectNamed(name), states.at(frame)[field]);
      return Array.from({ length: flat.length / 3 }, (_, vertex) => vectorAt(flat, vertex));
    };
  return {
    shot,
    states,
    reports,
    total: reports.reduce(addReports, NO_WORK),
    body: (name: string) => objectNamed(name).body,
    /** Of an object's vertices. Frames count from the start of this run, and the default is the last. */
    points: vectorsOf('positions'),
    velocities: vectorsOf('velocities'),
  };
}

export type Run = Awaited<ReturnType<typeof run>>;

/** A state to resume from, in which each vertex has been moved or set moving according to its rest position. */
export async function disturbed(scene: object, { position = (point) => point, velocity = (_point) => [0, 0, 0] }) {
  const { state } = await startSimulator(await shotOf(scene));
  const rest = Array.from({ length: state.positions.length / 3 }, (_, vertex) => vectorAt(state.positions, vertex));
  return {
    ...state,
    positions: Float64Array.from(rest.flatMap(position)),
    velocities: Float64Array.from(rest.flatMap(velocity)),
  };
}
