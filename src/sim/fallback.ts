import { messageOf } from '../scene/message-of.ts';
import { isGpuFailure } from './gpu-failure.ts';
import type { SimulationInput } from './model/input.ts';
import { createSimulator } from './simulator.ts';
import type { Simulator, SimulatorOptions } from './types.ts';

/** Like `createSimulator`, but under `auto` the CPU takes over from a GPU that fails, at the last finished frame. */
export async function createFallingBack(
  input: SimulationInput,
  options: SimulatorOptions,
  onFallback: (reason: string) => void,
): Promise<Simulator> {
  if (options.backend !== 'auto') return createSimulator(input, options);
  const fallBack = (error: unknown, resume = options.resume): Promise<Simulator> => {
    if (!isGpuFailure(error)) throw error;
    onFallback(messageOf(error));
    return createSimulator(input, { ...options, backend: 'cpu', resume });
  };
  let active = await createSimulator(input, options).catch(fallBack);

  return {
    get device() {
      return active.device;
    },
    get state() {
      return active.state;
    },
    advance: (steps, advanceOptions) =>
      active.advance(steps, advanceOptions).catch(async (error) => {
        const failed = active;
        active = await fallBack(error, failed.state);
        await failed.dispose();
        return active.advance(steps, advanceOptions);
      }),
    dispose: () => active.dispose(),
  };
}
