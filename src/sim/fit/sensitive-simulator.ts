import { availableParallelism } from 'node:os';
import { InputError } from '../../scene/input-error.ts';
import { Pool } from '../cpu/runtime/pool.ts';
import { openDevice } from '../devices.ts';
import type { SimulationInput } from '../model/input.ts';
import type { Model } from '../model/model.ts';
import type { Device } from '../solver/backend.ts';
import { SceneSimulator } from '../solver/scene-simulator.ts';
import type { AdvanceOptions, AdvanceReport, DeviceInfo, SimulationState } from '../types.ts';
import { IslandDerivatives, type Tangent } from './island-derivatives.ts';
import kernels from './kernels.as.ts?wasm';
import { scaleParameter } from './parameters.ts';
import { type TapedStep, tapedDevice } from './tape.ts';
import type { Parameter, SensitiveOptions, SensitiveSimulator } from './types.ts';

/** Its states are those of `createSimulator`, bit for bit. Throws if a parameter names a value that the input lacks. */
export async function createSensitiveSimulator(
  input: SimulationInput,
  parameters: readonly Parameter[],
  { backend, threads }: SensitiveOptions,
): Promise<SensitiveSimulator> {
  if (input.solver.barrier === 'ipc')
    throw new InputError('A fit differentiates the GIPC barrier only. Set solver.barrier to "gipc"');
  if (input.solver.integrator)
    throw new InputError('A fit differentiates backward Euler only. Set solver.integrator to "euler"');
  if (input.wind) throw new InputError('A fit cannot differentiate the air. Take the wind out of the scene');
  if (input.seams) throw new InputError('A fit cannot follow seams. Fit the material on cloth that is in one piece');
  if (input.keyed) throw new InputError('A fit cannot follow keyed values. Give each of them one number');
  for (const parameter of parameters) scaleParameter(input, parameter, 1);
  const device = await openDevice(backend, threads);
  try {
    return new TangentSimulator(device, input, parameters, threads);
  } catch (error) {
    await device.dispose();
    throw error;
  }
}

/** Tapes the solver's steps, and differentiates them as soon as they are sure to be kept. */
class TangentSimulator implements SensitiveSimulator {
  roughSolves = 0;
  private readonly simulator: SceneSimulator;
  private readonly pool: Pool;
  private readonly tape: TapedStep[] = [];
  private readonly islands = new Map<Model, IslandDerivatives>();
  /** At `state`, and as far as a running `advance` has come. */
  private tangents: Tangent[];
  private reached: Tangent[] = [];

  constructor(
    device: Device,
    private readonly input: SimulationInput,
    private readonly parameters: readonly Parameter[],
    threads: number = availableParallelism(),
  ) {
    this.simulator = new SceneSimulator(
      tapedDevice(device, this.tape),
      input,
      undefined,
      async (areKept, { signal }) => {
        const steps = this.tape.splice(0);
        if (areKept) await this.differentiate(steps, signal);
      },
    );
    this.pool = new Pool(threads, kernels);
    const zeros = new Float64Array(this.state.positions.length);
    this.tangents = parameters.map(() => ({ positions: zeros.slice(), velocities: zeros.slice() }));
  }

  get device(): DeviceInfo {
    return this.simulator.device;
  }

  get state(): SimulationState {
    return this.simulator.state;
  }

  get sensitivities(): Float64Array[] {
    return this.tangents.map(({ positions }) => positions);
  }

  async advance(steps: number, options?: AdvanceOptions): Promise<AdvanceReport> {
    // A frame that was stopped may have left steps behind.
    this.tape.length = 0;
    this.reached = structuredClone(this.tangents);
    const report = await this.simulator.advance(steps, options);
    this.tangents = this.reached;
    return report;
  }

  async dispose(): Promise<void> {
    await Promise.all([this.simulator.dispose(), this.pool.dispose()]);
  }

  private async differentiate(steps: TapedStep[], signal?: AbortSignal): Promise<void> {
    // A model is replaced when islands join, or a pin lets go or takes hold.
    for (const [model, island] of this.islands) {
      if (steps.some((step) => step.model === model)) continue;
      island.dispose();
      this.islands.delete(model);
    }
    for (const step of steps) {
      const { model } = step;
      const island = this.islands.get(model) ?? new IslandDerivatives(this.pool, this.input, this.parameters, model);
      this.islands.set(model, island);
      this.roughSolves += await island.advance(step, this.reached, signal);
    }
  }
}
