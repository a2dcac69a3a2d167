import type { Model } from '../model/model.ts';
import type { Backend } from '../solver/backend.ts';
import { rowsOf, type Scene } from './bodies.ts';
import type { Step } from './energy-terms.ts';
import type { Pair } from './pairs.ts';

/** A back end, with a way in to the arrays that its interface keeps to itself. Vectors are x, y, z triples. */
export interface Probe {
  backend: Backend;
  setPositions(positions: Float64Array): void;
  setDirection(direction: Float64Array): void;
  direction(): Promise<Float64Array>;
  /** At the moving vertices. */
  gradient(): Promise<Float64Array>;
  /** H v at the moving vertices. */
  multiply(vector: Float64Array): Promise<Float64Array>;
  candidates(): Promise<Pair[]>;
  /** Each pair's own safe step. */
  safeTimes(pairs: Pair[]): Promise<number[]>;
}

/** λ₇′, λ₈′ and Q₈′ are without the filter. */
export const FORMULAS = ['b', 'slope', 'lambda1', 'filtered', 'e', 'eSlope', 'lambda7', 'lambda8', 'q8s', 'q8f'];

export const namedFormulas = (values: ArrayLike<number>) =>
  rowsOf(values, FORMULAS.length).map((row) => Object.fromEntries(FORMULAS.map((name, place) => [name, row[place]])));

/** A device to put probes on. */
export interface Rig {
  load(model: Model): Probe;
  formulas(points: { s: number; f: number }[]): Promise<Record<string, number>[]>;
  dispose(): Promise<void>;
}

/** At rest, with each pin's target where it starts, but for what is given. */
export function stepOf({ model }: Scene, given: Partial<Step> = {}): Step {
  const start = given.start ?? model.rest;
  return {
    start,
    velocities: new Float64Array(start.length),
    pinTargets: Float64Array.from(model.pins.flatMap(({ vertex }) => [...start.subarray(3 * vertex, 3 * vertex + 3)])),
    doublings: new Uint32Array(model.vertexCount),
    ...given,
  };
}

export function begin(rig: Rig, scene: Scene, step = stepOf(scene)): Probe {
  const probe = rig.load(scene.model);
  probe.backend.write({ positions: step.start, velocities: step.velocities, doublings: step.doublings });
  probe.backend.beginStep(scene.input.timeStep, step.pinTargets);
  return probe;
}

/** Begins a step, freezes friction, and assembles at `positions`. Returns the contacts there too. */
export async function assembleAt(rig: Rig, scene: Scene, step: Step, positions: Float64Array) {
  const probe = begin(rig, scene, step);
  const { backend } = probe;
  await backend.findCandidates(0);
  await backend.findContacts();
  backend.lagFriction();
  probe.setPositions(positions);
  await backend.findCandidates(0);
  const contacts = await backend.findContacts();
  await backend.assemble();
  return { ...probe, contacts };
}
