import { afterAll, beforeAll } from 'vitest';
import { cpuRig } from './cpu-rig.ts';
import { gpuRig } from './gpu-rig.ts';
import type { Rig } from './probe.ts';

export const BACKENDS = ['cpu', 'gpu'] as const;

/** One device of each kind for all of a file's tests, because the GPU's kernels take seconds to compile. */
export function sharedRigs() {
  const rigs = {} as Record<(typeof BACKENDS)[number], Rig>;
  beforeAll(async () => {
    rigs.cpu = cpuRig();
    rigs.gpu = await gpuRig();
  });
  afterAll(() => Promise.all(Object.values(rigs).map((rig) => rig.dispose())));
  return rigs;
}
