import { messageOf } from '../scene/message-of.ts';
import type { Device } from './solver/backend.ts';
import type { BackendChoice } from './types.ts';

const NO_ADAPTER =
  'The GPU back end found no adapter, not even a software one. Update the graphics driver (Vulkan, Direct3D 12 or Metal), ' +
  'or install Chromium for its SwiftShader. The CPU back end needs neither.';

/** Each back end is imported only when it is used, which keeps the other's start-up and memory out of a run. */
export async function openDevice(choice: BackendChoice, threads?: number): Promise<Device> {
  let note: string | undefined;
  if (choice !== 'cpu') {
    try {
      const { openGpu } = await import('./gpu/device.ts');
      const gpu = await openGpu(choice === 'gpu');
      if (gpu) return gpu;
    } catch (error) {
      note = `The GPU back end could not start: ${messageOf(error)}`;
    }
    if (choice === 'gpu') throw new Error(note ?? NO_ADAPTER);
  }
  const { openCpu } = await import('./cpu/device.ts');
  const cpu = openCpu(threads);
  return note ? { ...cpu, info: { ...cpu.info, note } } : cpu;
}
