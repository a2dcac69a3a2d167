import { availableParallelism, cpus } from 'node:os';
import type { Device } from '../solver/backend.ts';
import { CpuBackend } from './backend.ts';
import { Pool } from './runtime/pool.ts';
import { Workspace } from './runtime/workspace.ts';

export function openCpu(threads: number = availableParallelism()): Device {
  const pool = new Pool(threads);
  return {
    info: { backend: 'cpu', adapter: cpus()[0]?.model.trim() ?? process.arch, threads },
    load: (model) => new CpuBackend(new Workspace(pool), model),
    dispose: () => pool.dispose(),
  };
}
