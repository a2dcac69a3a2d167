import type { Bounds } from '../../geometry/bounds.ts';
import { length, subtract, vectorAt } from '../../scene/vector.ts';
import type { SimulationInput } from '../model/input.ts';
import { bodyStarts, buildModel, type Model, materialChanges } from '../model/model.ts';
import { holdsIn, targetPath } from '../model/targets.ts';
import type { Backend, ContactSummary, Device, VertexRange, VertexState } from './backend.ts';
import { keptShare } from './bdf2.ts';
import type { SolverMemory } from './memory.ts';
import { NewtonSolver } from './newton.ts';
import { FIRST_GUESS, PreconditionerChoice } from './preconditioner-choice.ts';
import type { Tally } from './tally.ts';

/** A step that does not converge is tried in halves, and those in halves again. */
const MAX_RETRIES = 2;
/** A step is halved for a fast impact down to this share of it. */
const SMALLEST_SHARE = 1 / 256;
/** With an iteration limit, a step may cost only so much. */
const SMALLEST_LIMITED_SHARE = 1 / 2;

const MEANS = ['meanVelocities', 'meanAccelerations'] as const;

/** The state of all the input's bodies. */
export interface SceneState {
  positions: Float64Array;
  velocities: Float64Array;
  memory: SolverMemory;
}

/** A model on the device. It lasts until a pin lets go or takes hold. */
interface Loaded {
  model: Model;
  backend: Backend;
  targetsAt: (seconds: number) => Float64Array;
  /** Which of the bodies' pins hold. */
  holding: string;
  /** The step whose keyed values it has. */
  step: number;
  /** Each body's vertices in the model, without its spare ones, in the model's order. */
  ranges: (VertexRange & { body: number })[];
}

/**
 * Bodies that are near enough to meet, solved together. Far bodies share no step length, tolerance or rounding,
 * so adding a distant object changes nothing else. A driven collider is in one island, like any body that moves.
 */
export class Island {
  private loaded: Loaded;
  private readonly preconditioner: PreconditionerChoice;
  /** In seconds. It is 0 under backward Euler, and if the bodies' last steps were of different lengths. */
  private lastTimeStep = 0;

  constructor(
    private readonly device: Device,
    private readonly input: SimulationInput,
    readonly bodies: readonly number[],
    step: number,
  ) {
    this.loaded = this.load(step);
    this.preconditioner = new PreconditionerChoice(input.solver.preconditioner, FIRST_GUESS);
  }

  write(state: SceneState): void {
    // A step that was stopped may have left its springs tightened.
    this.loaded.backend.setMaterial({ traits: this.loaded.model.traits });
    this.loaded.backend.write(vertexStateOf(this.loaded.model, state));
    this.preconditioner.record = state.memory.preconditioners[this.bodies[0]];
    const lengths = this.bodies.map((body) => state.memory.lastStep?.lengths[body] ?? 0);
    this.lastTimeStep = lengths.every((each) => each === lengths[0]) ? lengths[0] : 0;
  }

  async readInto({ positions, velocities, memory }: SceneState): Promise<void> {
    const { model, backend } = this.loaded;
    const { sources } = model;
    const own = await backend.read();
    forEachMovingVertex(model, (vertex) => {
      copyVector(own.positions, vertex, positions, sources[vertex]);
      copyVector(own.velocities, vertex, velocities, sources[vertex]);
      memory.doublings[sources[vertex]] = own.doublings[vertex];
      if (!own.lastStep || !memory.lastStep) return;
      for (const mean of MEANS) copyVector(own.lastStep[mean], vertex, memory.lastStep[mean], sources[vertex]);
    });
    for (const body of this.bodies) {
      memory.preconditioners[body] = this.preconditioner.record;
      if (memory.lastStep) memory.lastStep.lengths[body] = this.lastTimeStep;
    }
  }

  /** Each body with its box. This costs a GPU a few bytes, where the state would cost it all positions. */
  async readBounds(): Promise<[number, Bounds][]> {
    const { backend, ranges } = this.loaded;
    return (await backend.bounds(ranges)).map((box, place) => [ranges[place].body, box]);
  }

  /** Takes time step number `step`, counted from 0. */
  async takeStep(step: number, tally: Tally): Promise<ContactSummary> {
    if (this.holdingIn(step) !== this.loaded.holding) await this.reload(step);
    this.followKeys(step);
    const { input } = this;
    const { model, backend, targetsAt } = this.loaded;
    this.preconditioner.beginStep(step);
    const newton = new NewtonSolver(backend, model, this.preconditioner, tally);
    const [retries, smallestShare] = input.solver.iterationLimit
      ? [0, SMALLEST_LIMITED_SHARE]
      : [MAX_RETRIES, SMALLEST_SHARE];

    /** Covers the `share` of the step that starts at `from`, in halves if it must. */
    const cover = async (from: number, share: number, failures: number): Promise<ContactSummary> => {
      const timeStep = share * input.timeStep;
      const targets = targetsAt((from + share) * input.timeStep);
      // A driven collider, and the pins that may ride on it, coast as their targets move. What they have yielded is left
      // to Newton: in a pinch it would block the coasting of everything else, however short the step.
      const isDriving = model.movingCount > model.deformableCount;
      const moves = isDriving
        ? targetsAt(from * input.timeStep).map((start, part) => targets[part] - start)
        : undefined;
      const isShortEnough = await newton.begin(timeStep, targets, moves, keptShare(timeStep, this.lastTimeStep));
      const result = isShortEnough || share <= smallestShare ? await newton.solve(timeStep, targets) : undefined;
      if (result && (result.converged || failures === retries)) {
        if (!result.converged) tally.countUnconverged(step);
        backend.endStep();
        if (input.solver.integrator === 'bdf2') this.lastTimeStep = timeStep;
        return result.contacts;
      }
      backend.abandonStep();
      const failuresNow = result ? failures + 1 : failures;
      await cover(from, share / 2, failuresNow);
      return cover(from + share / 2, share / 2, failuresNow);
    };
    return cover(step, 1, 0);
  }

  /** The pinned vertex that is farthest from its path, by its place in `positions`. */
  farthestPin(positions: Float64Array, seconds: number): { source: number; distance: number } {
    const { model, targetsAt } = this.loaded;
    const targets = targetsAt(seconds);
    let farthest = { source: -1, distance: 0 };
    model.pins.forEach(({ vertex }, place) => {
      const source = model.sources[vertex];
      const distance = source < 0 ? 0 : length(subtract(vectorAt(targets, place), vectorAt(positions, source)));
      if (distance > farthest.distance) farthest = { source, distance };
    });
    return farthest;
  }

  dispose(): void {
    this.loaded.backend.dispose();
  }

  private followKeys(step: number): void {
    const { loaded } = this;
    const changes = materialChanges(this.input, loaded.model, loaded.step, step);
    loaded.backend.setMaterial(changes);
    Object.assign(loaded.model, changes);
    loaded.step = step;
  }

  private holdingIn(step: number): string {
    const { bodies, timeStep } = this.input;
    const pins = this.bodies
      .map((index) => bodies[index])
      .flatMap((body) => (body.type === 'collider' ? [] : body.pins));
    return pins.map((pin) => holdsIn(pin, step, timeStep)).join();
  }

  private load(step: number): Loaded {
    const model = buildModel(this.input, this.bodies, step);
    const targetsAt = targetPath(this.input, model);
    const ranges = rangesOf(model, bodyStarts(this.input.bodies));
    return { model, step, targetsAt, ranges, backend: this.device.load(model), holding: this.holdingIn(step) };
  }

  /** The pins shape the linear system, so the model is built again. The order of its vertices stays. */
  private async reload(step: number): Promise<void> {
    const state = await this.loaded.backend.read();
    this.dispose();
    this.loaded = this.load(step);
    this.loaded.backend.write(state);
  }
}

/** The model's part of a state, in the model's order. */
export function vertexStateOf(model: Model, { positions, velocities, memory }: SceneState): VertexState {
  const { start, sources, vertexCount } = model;
  const ownPart = (vectors: Float64Array, own = new Float64Array(3 * vertexCount)): Float64Array => {
    forEachMovingVertex(model, (vertex) => copyVector(vectors, sources[vertex], own, vertex));
    return own;
  };
  const doublings = new Uint32Array(vertexCount);
  forEachMovingVertex(model, (vertex) => {
    doublings[vertex] = memory.doublings[sources[vertex]];
  });
  const { lastStep } = memory;
  return {
    positions: ownPart(positions, start.slice()),
    velocities: ownPart(velocities),
    doublings,
    ...(lastStep && {
      lastStep: {
        meanVelocities: ownPart(lastStep.meanVelocities),
        meanAccelerations: ownPart(lastStep.meanAccelerations),
      },
    }),
  };
}

function rangesOf(model: Model, starts: number[]): Loaded['ranges'] {
  const ranges: Loaded['ranges'] = [];
  forEachMovingVertex(model, (vertex) => {
    const source = model.sources[vertex];
    const last = ranges.at(-1);
    if (last && source >= starts[last.body] && source < starts[last.body + 1]) last.end = vertex + 1;
    else ranges.push({ body: starts.findLastIndex((start) => start <= source), first: vertex, end: vertex + 1 });
  });
  return ranges;
}

function forEachMovingVertex({ movingCount, sources }: Model, visit: (vertex: number) => void): void {
  for (let vertex = 0; vertex < movingCount; vertex++) if (sources[vertex] >= 0) visit(vertex);
}

function copyVector(from: Float64Array, source: number, to: Float64Array, target: number): void {
  for (let axis = 0; axis < 3; axis++) to[3 * target + axis] = from[3 * source + axis];
}
