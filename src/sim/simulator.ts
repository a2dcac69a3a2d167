import { openCpu } from './cpu/device.ts';
import type { SimulationInput } from './model/input.ts';
import { SceneSimulator } from './solver/scene-simulator.ts';
import type { Simulator, SimulatorOptions } from './types.ts';

/** Throws if the back end that was asked for cannot be had. `auto` always finds one. */
export async function createSimulator(input: SimulationInput, options: SimulatorOptions): Promise<Simulator> {
  if (options.backend === 'gpu') throw new Error('The GPU back end is not built yet.');
  const device = openCpu(options.threads);
  try {
    return new SceneSimulator(device, input, options.resume);
  } catch (error) {
    await device.dispose();
    throw error;
  }
}
