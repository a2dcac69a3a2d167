import { type Bounds, boundsOf, unionOf } from '../../geometry/bounds.ts';
import type { SimulationInput } from '../model/input.ts';
import { bodyStarts, movingBodies } from '../model/model.ts';
import { planSewing } from '../model/sewing.ts';
import { greatestThickness } from '../model/shells.ts';
import { isTaut } from '../model/strain-limit.ts';
import { joiningCells } from '../model/ties.ts';
import type { AdvanceOptions, AdvanceReport, DeviceInfo, SimulationState, Simulator } from '../types.ts';
import type { Device } from './backend.ts';
import { joinIslands } from './grouping.ts';
import { Island, type SceneState } from './island.ts';
import { decodeMemory, encodeMemory, freshMemory } from './memory.ts';
import { Tally } from './tally.ts';

/** Bodies share an island once their gap is under this share of the sum of their widths. */
const JOINING_REACH = 1;
/** If two islands came this near in a step all the same, the steps since the state was read are run again with the two joined. */
const SAFE_REACH = 0.25;

/** The box round each moving body. */
type Extents = Map<number, Bounds>;

const isSame = (a: number[], b: number[]): boolean => a.every((island, body) => island === b[body]);

/** Runs a scene's islands frame by frame on one device, which it owns. */
export class SceneSimulator implements Simulator {
  state: SimulationState;
  private readonly starts: number[];
  private readonly moving: number[];
  private readonly garmentOf: Uint32Array;
  private islands: Island[] = [];
  /** Whether the islands hold the last good state, rather than a step that was stopped or rejected. */
  private islandsAreCurrent = false;

  constructor(
    private readonly processor: Device,
    private readonly input: SimulationInput,
    resume?: SimulationState,
    /** Told whether the steps taken since its last call are kept, or will be run again. */
    private readonly onSteps?: (areKept: boolean, options: AdvanceOptions) => Promise<void>,
  ) {
    this.starts = bodyStarts(input.bodies);
    this.garmentOf = planSewing(input).garmentOf;
    // Bodies that are sewn together stand together in a model, where they share coarse levels.
    this.moving = movingBodies(input.bodies).sort((a, b) => this.garmentOf[a] - this.garmentOf[b]);
    this.state = resume ?? this.initialState();
    this.prepareIslands(this.sceneState(), this.state.step);
  }

  get device(): DeviceInfo {
    return this.processor.info;
  }

  async advance(steps: number, options: AdvanceOptions = {}): Promise<AdvanceReport> {
    options.signal?.throwIfAborted();
    const tally = new Tally(steps, options, this.processor.counts);
    const lastStep = this.state.step + steps;
    let reached = this.sceneState();
    try {
      for (let step = this.state.step; step < lastStep; ) {
        this.prepareIslands(reached, step);
        const { until, before } = await this.runSteps(reached, step, lastStep, tally);
        const next = structuredClone(reached);
        for (const island of this.islands) await island.readInto(next);
        const islandOf = this.join(reached.memory.islandOf, SAFE_REACH, before, this.extentsOf(next));
        const areKept = isSame(islandOf, reached.memory.islandOf);
        await this.onSteps?.(areKept, options);
        if (areKept) {
          reached = next;
          step = until;
        } else {
          reached.memory.islandOf = islandOf;
          this.islandsAreCurrent = false;
        }
      }
    } catch (error) {
      this.islandsAreCurrent = false;
      throw error;
    }

    const { positions, velocities, memory } = reached;
    this.state = { step: lastStep, positions, velocities, solverMemory: encodeMemory(memory) };
    const pinYield = this.farthestPin();
    return { ...tally.finish(), ...(pinYield && { pinYield }) };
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
    const memory = freshMemory(bodies.length, vertexCount, this.input.solver.integrator === 'bdf2');
    memory.islandOf = [...this.garmentOf];
    bodies.forEach((body, index) => {
      positions.set(body.positions, 3 * this.starts[index]);
      if (body.type === 'collider') return;
      if (body.doublings) memory.doublings.set(body.doublings, this.starts[index]);
      const corners = body.type === 'solid' ? joiningCells(body) : body.triangles;
      const own = velocities.subarray(3 * this.starts[index]);
      for (let corner = 0; corner < corners.length; corner++)
        for (let axis = 0; axis < 3; axis++) own[3 * corners[corner] + axis] = body.velocity[axis];
    });
    return { step: 0, positions, velocities, solverMemory: encodeMemory(memory) };
  }

  private sceneState(): SceneState {
    const { positions, velocities, solverMemory } = this.state;
    return {
      positions,
      velocities,
      memory: decodeMemory(solverMemory, this.input.bodies.length, positions.length / 3),
    };
  }

  /** A single island needs no watching, and so has none. */
  private extentsOf({ positions, memory }: SceneState): Extents {
    if (new Set(this.moving.map((body) => memory.islandOf[body])).size <= 1) return new Map();
    const { starts } = this;
    return new Map(
      this.moving.map((body) => [body, boundsOf(positions.subarray(3 * starts[body], 3 * starts[body + 1]))]),
    );
  }

  private join(islandOf: number[], reach: number, from: Extents, to = from): number[] {
    const swept = new Map(Array.from(from, ([body, box]) => [body, unionOf([box, to.get(body) ?? box])]));
    return joinIslands(
      islandOf,
      swept,
      reach,
      this.input.solver.contactDistance + greatestThickness(this.input.bodies),
    );
  }

  /** Joins the islands that have come near, builds those that changed, and loads `start` into those that do not hold it. */
  private prepareIslands(start: SceneState, step: number): void {
    const islandOf = this.join(start.memory.islandOf, JOINING_REACH, this.extentsOf(start));
    start.memory.islandOf = islandOf;
    const groups = this.moving
      .filter((body) => islandOf[body] === body)
      .map((first) => this.moving.filter((body) => islandOf[body] === first));
    const kept = new Map<number, Island>();
    for (const island of this.islands) {
      const unchanged = groups.some((group) => group.join() === island.bodies.join());
      if (unchanged) kept.set(island.bodies[0], island);
      else island.dispose();
    }
    this.islands = groups.map((group) => {
      const island = kept.get(group[0]) ?? new Island(this.processor, this.input, group, step);
      if (!kept.has(group[0]) || !this.islandsAreCurrent) island.write(start);
      return island;
    });
    this.islandsAreCurrent = true;
  }

  /** Takes steps up to `last`, or until two islands come near. `before` has the bodies' boxes before the last one taken. */
  private async runSteps(
    start: SceneState,
    first: number,
    last: number,
    tally: Tally,
  ): Promise<{ until: number; before: Extents }> {
    const { islandOf } = start.memory;
    let before = this.extentsOf(start);
    for (let step = first; ; step++) {
      const contacts = [];
      for (const island of this.islands) contacts.push(await island.takeStep(step, tally));
      tally.countContacts(contacts);
      if (step + 1 === last) return { until: last, before };
      if (this.islands.length <= 1) continue;

      const after: Extents = new Map();
      for (const island of this.islands) for (const [body, box] of await island.readBounds()) after.set(body, box);
      const joined = this.join(this.join(islandOf, SAFE_REACH, before, after), JOINING_REACH, after);
      if (!isSame(joined, islandOf)) return { until: step + 1, before };
      before = after;
    }
  }

  /** A pin or a driven collider has yielded if it is farther from its path than the contact distance. */
  private farthestPin(): AdvanceReport['pinYield'] {
    const { bodies, timeStep, solver } = this.input;
    const { step, positions } = this.state;
    const { source, distance } = this.islands
      .map((island) => island.farthestPin(positions, step * timeStep))
      .reduce((a, b) => (b.distance > a.distance ? b : a), { source: -1, distance: solver.contactDistance });
    if (source < 0) return undefined;
    const body = this.starts.findLastIndex((start) => start <= source);
    const nearby = this.islands.find((island) => island.bodies.includes(body))?.bodies ?? [];
    const taut = [body, ...nearby].find((each) => isTaut(bodies[each], positions.subarray(3 * this.starts[each])));
    const cause = taut !== undefined && { limitedBy: bodies[taut].name };
    return { body: bodies[body].name, vertex: source - this.starts[body], distance, ...cause };
  }
}
