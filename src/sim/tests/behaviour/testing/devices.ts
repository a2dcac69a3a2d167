import { afterAll } from 'vitest';
import { openDevice } from '../../../devices.ts';
import type { Device } from '../../../solver/backend.ts';

export const BACKENDS = ['cpu', 'gpu'] as const;

let gpu: Promise<Device> | undefined;
afterAll(async () => (await gpu)?.dispose());

/** A software adapter takes seconds to compile the shaders, so the tests of a file share one GPU. */
export async function testDevice(backend: 'cpu' | 'gpu', threads = 1): Promise<Device> {
  if (backend === 'cpu') return openDevice('cpu', threads);
  gpu ??= openDevice('gpu');
  const device = await gpu;
  return { info: device.info, counts: device.counts, load: (model) => device.load(model), dispose: async () => {} };
}
