import type { Hand } from '../../scene/dragging.ts';
import type { SimulationInput } from '../model/input.ts';
import { bodyStarts } from '../model/model.ts';
import { holdsIn } from '../model/targets.ts';
import type { Device } from '../solver/backend.ts';
import { SceneSimulator } from '../solver/scene-simulator.ts';
import type { AdvanceReport, SimulationState } from '../types.ts';
import { Grip } from './grip.ts';

/** Every Newton iterate is free of crossings, so a step may end at any of them. */
const ITERATION_LIMIT = 6;
/** A live step is solved no more finely than this: in m/s, and as the fall of δ. */
const TOLERANCE = 0.05;
const LINEAR_TOLERANCE = 1e-3;

/** Takes steps of bounded cost, with a vertex in the user's hand. It leaves the device to its caller. */
export class LiveSimulator {
  private readonly device: Device;
  private readonly input: SimulationInput;
  private simulator: SceneSimulator;
  private grip: Grip | undefined;

  /** `resume.step` counts steps of `timeStep`. */
  constructor(device: Device, input: SimulationInput, timeStep: number, resume?: SimulationState) {
    const { barrier: _baseline, ...settings } = input.solver;
    const solver = {
      ...settings,
      tolerance: Math.max(settings.tolerance, TOLERANCE),
      linearTolerance: Math.max(settings.linearTolerance, LINEAR_TOLERANCE),
      frictionIterations: 1,
      iterationLimit: ITERATION_LIMIT,
    };
    this.device = { info: device.info, load: (model) => device.load(model), dispose: async () => {} };
    this.input = { ...input, timeStep, solver };
    this.simulator = new SceneSimulator(this.device, this.input, resume);
  }

  get state(): SimulationState {
    return this.simulator.state;
  }

  async step(hand: Hand | null, signal?: AbortSignal): Promise<AdvanceReport> {
    await this.hold(hand && this.canHold(hand.vertex) ? hand.vertex : undefined);
    if (hand) this.grip?.leadTowards(hand.goal, this.state);
    return this.simulator.advance(1, { signal });
  }

  dispose(): Promise<void> {
    return this.simulator.dispose();
  }

  /** A collider keeps its vertices, and so does a pin of the scene for as long as it holds. */
  private canHold(vertex: number): boolean {
    const { bodies, timeStep } = this.input;
    const { index, own } = this.locate(vertex);
    const body = bodies.at(index);
    if (!body || body.type === 'collider') return false;
    return !body.pins.some((pin) => holdsIn(pin, this.state.step, timeStep) && pin.vertices.includes(own));
  }

  /** Pins shape the linear system, so taking hold and letting go build the models again. */
  private async hold(vertex: number | undefined): Promise<void> {
    if (vertex === this.grip?.vertex) return;
    this.grip = undefined;
    const held = vertex === undefined ? undefined : { vertex, ...this.locate(vertex) };
    const bodies = this.input.bodies.map((body, index) => {
      if (index !== held?.index || body.type === 'collider') return body;
      this.grip = new Grip(body, held.vertex, held.own, this.input.timeStep);
      return { ...body, pins: [...body.pins, this.grip.pin] };
    });
    await this.simulator.dispose();
    this.simulator = new SceneSimulator(this.device, { ...this.input, bodies }, this.state);
  }

  private locate(vertex: number): { index: number; own: number } {
    const starts = bodyStarts(this.input.bodies);
    const index = starts.findLastIndex((start) => start <= vertex);
    return { index, own: vertex - starts[index] };
  }
}
