import type { Model } from '../model/model.ts';
import type { Device } from '../solver/backend.ts';
import type { DeviceInfo, GpuCounts } from '../types.ts';
import { GpuBackend } from './backend.ts';
import { type FoundAdapter, findAdapter } from './runtime/adapter.ts';
import type { Linker } from './runtime/linker.ts';
import { Queue } from './runtime/queue.ts';
import { Workspace } from './runtime/workspace.ts';
import { linkShaders } from './shaders.ts';

const SOFTWARE_NOTE =
  'There is no hardware GPU, so a software adapter runs the GPU code. The CPU back end is much faster here.';

/** Returns undefined if there is no suitable adapter. */
export async function openGpu(allowSoftware: boolean, linker?: Linker): Promise<GpuDevice | undefined> {
  const found = await findAdapter(allowSoftware);
  if (!found) return undefined;
  // Only the sizes of buffers go beyond WebGPU's defaults, and only as far as the adapter offers.
  const { maxBufferSize, maxStorageBufferBindingSize } = found.adapter.limits;
  const device = await found.adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  return new GpuDevice(found, new Queue(device, linker ?? linkShaders()));
}

export class GpuDevice implements Device {
  readonly info: DeviceInfo;
  readonly counts: GpuCounts;
  /** Dawn works while this is referenced, and the process can end once it is not. */
  private readonly held: FoundAdapter[];

  constructor(
    found: FoundAdapter,
    readonly queue: Queue,
  ) {
    this.held = [found];
    this.counts = queue.counts;
    this.info = { backend: 'gpu', adapter: found.name, threads: 1, ...(found.isSoftware && { note: SOFTWARE_NOTE }) };
  }

  load(model: Model): GpuBackend {
    return new GpuBackend(new Workspace(this.queue), model);
  }

  async dispose(): Promise<void> {
    this.queue.device.destroy();
    await this.queue.device.lost;
    this.held.length = 0;
  }
}
