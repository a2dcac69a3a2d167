import { type Bounds, boundsOf, unionOf } from '../../geometry/bounds.ts';
import type { SimulationInput } from '../model/input.ts';
import { bodyStarts } from '../model/model.ts';
import type { AdvanceOptions, AdvanceReport, DeviceInfo, SimulationState, Simulator } from '../types.ts';
import type { Device } from './backend.ts';
import { joinIslands } from './grouping.ts';
import { Island, type SceneState } from './island.ts';
import { decodeMemory, encodeMemory, freshMemory } from './memory.ts';
import { Tally } from './tally.ts';

/** Bodies share an island once they are this many widths apart. */
const JOINING_REACH = 1;
/** If two islands came this near in a frame all the same, it is run again with the two joined. */
const SAFE_REACH = 0.25;

/** Runs a scene's islands frame by frame on one device, which it owns. */
export class SceneSimulator implements Simulator {
  state: SimulationState;
  private readonly starts: number[];
  private readonly moving: number[];
  private islands: Island[] = [];
  /** Whether the islands hold `state`, rather than a frame that was stopped or rejected. */
  private islandsAreCurrent = false;

  constructor(
    private readonly processor: Device,
    private readonly input: SimulationInput,
    resume?: SimulationState,
  ) {
    this.starts = bodyStarts(input.bodies);
    this.moving = input.bodies.flatMap((body, index) => (body.type === 'collider' ? [] : [index]));
    this.state = resume ?? this.initialState();
    this.prepareIslands(this.startOfFrame());
  }

  get device(): DeviceInfo {
    return this.processor.info;
  }

  async advance(steps: number, options: AdvanceOptions = {}): Promise<AdvanceReport> {
    options.signal?.throwIfAborted();
    const countsBefore = this.processor.counts && { ...this.processor.counts };
    const start = this.startOfFrame();
    for (;;) {
      const tally = new Tally(steps, options);
      const end = await this.runFrame(start, steps, tally);
      const islandOf = this.join(start.memory.islandOf, SAFE_REACH, start.positions, end.positions);
      if (islandOf.some((island, body) => island !== start.memory.islandOf[body])) {
        start.memory.islandOf = islandOf;
        continue;
      }

      const { positions, velocities, memory } = end;
      this.state = { step: this.state.step + steps, positions, velocities, solverMemory: encodeMemory(memory) };
      this.islandsAreCurrent = true;
      const { report } = tally;
      const { counts } = this.processor;
      if (counts && countsBefore)
        report.gpu = {
          dispatches: counts.dispatches - countsBefore.dispatches,
          submits: counts.submits - countsBefore.submits,
          readbacks: counts.readbacks - countsBefore.readbacks,
        };
      const pinYield = this.farthestPin();
      return pinYield ? { ...report, pinYield } : report;
    }
  }

  async dispose(): Promise<void> {
    for (const island of this.islands.splice(0)) island.dispose();
    await this.processor.dispose();
  }

  private initialState(): SimulationState {
    const { bodies } = this.input;
    const vertexCount = this.starts[bodies.length];
    const positions = new Float64Array(3 * vertexCount);
    const velocities = new Float64Array(3 * vertexCount);
    bodies.forEach((body, index) => {
      positions.set(body.positions, 3 * this.starts[index]);
      if (body.type === 'collider') return;
      for (const vertex of body.type === 'solid' ? body.tets : body.triangles)
        velocities.set(body.velocity, 3 * (this.starts[index] + vertex));
    });
    return { step: 0, positions, velocities, solverMemory: encodeMemory(freshMemory(bodies.length, vertexCount)) };
  }

  private startOfFrame(): SceneState {
    const { positions, velocities, solverMemory } = this.state;
    const memory = decodeMemory(solverMemory, this.input.bodies.length, positions.length / 3);
    memory.islandOf = this.join(memory.islandOf, JOINING_REACH, positions, positions);
    return { positions, velocities, memory };
  }

  private join(islandOf: number[], reach: number, from: Float64Array, to: Float64Array): number[] {
    if (new Set(this.moving.map((body) => islandOf[body])).size <= 1) return islandOf;
    const sweptBy = (body: number): Bounds =>
      unionOf([from, to].map((all) => boundsOf(all.subarray(3 * this.starts[body], 3 * this.starts[body + 1]))));
    const extents = new Map(this.moving.map((body) => [body, sweptBy(body)]));
    return joinIslands(islandOf, extents, reach, this.input.solver.contactDistance);
  }

  /** Builds the islands whose bodies have changed, and loads `start` into those that do not hold it. */
  private prepareIslands(start: SceneState): void {
    const { islandOf } = start.memory;
    const groups = this.moving
      .filter((body) => islandOf[body] === body)
      .map((first) => this.moving.filter((body) => islandOf[body] === first));
    const kept = new Map<number, Island>();
    for (const island of this.islands) {
      const unchanged = groups.some((group) => group[0] === island.bodies[0] && group.length === island.bodies.length);
      if (unchanged) kept.set(island.bodies[0], island);
      else island.dispose();
    }
    this.islands = groups.map((group) => {
      const island = kept.get(group[0]) ?? new Island(this.processor, this.input, group);
      if (!kept.has(group[0]) || !this.islandsAreCurrent) island.write(start);
      return island;
    });
    this.islandsAreCurrent = true;
  }

  private async runFrame(start: SceneState, steps: number, tally: Tally): Promise<SceneState> {
    this.prepareIslands(start);
    this.islandsAreCurrent = false;
    for (let step = this.state.step; step < this.state.step + steps; step++) {
      const contacts = [];
      for (const island of this.islands) contacts.push(await island.takeStep(step, tally));
      tally.countContacts(contacts);
    }
    const end = structuredClone(start);
    for (const island of this.islands) await island.readInto(end);
    return end;
  }

  /** A pin has yielded if it is farther from its path than the contact distance. */
  private farthestPin(): AdvanceReport['pinYield'] {
    const { bodies, timeStep, solver } = this.input;
    const { step, positions } = this.state;
    const { source, distance } = this.islands
      .map((island) => island.farthestPin(positions, step * timeStep))
      .reduce((a, b) => (b.distance > a.distance ? b : a), { source: -1, distance: solver.contactDistance });
    if (source < 0) return undefined;
    const body = this.starts.findLastIndex((start) => start <= source);
    return { body: bodies[body].name, vertex: source - this.starts[body], distance };
  }
}
