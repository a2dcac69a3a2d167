import { USAGE } from './flags.ts';
import { JOB_BYTES, type Queue } from './queue.ts';

/** Bytes of the shaders' types, in an array. */
export const BYTES = { word: 4, vector: 16, block: 48 } as const;

/** A buffer that outgrows its room gets this much more than it needs, so that it seldom moves again. */
const HEADROOM = 1.5;
/** Even an empty array has to hold one element of its type. */
const MIN_BUFFER_BYTES = 256;

/** The fields of `Status` in state.wgsl, with those that end in `Bits` read as floats under the rest of their name. */
export type Status = Record<
  | 'hitCount'
  | 'contactCount'
  | 'termCount'
  | 'smallestGap'
  | 'safeStep'
  | 'largestMove'
  | 'energyChange'
  | 'residualSpeed'
  | 'iterations'
  | 'finished'
  | 'delta'
  | 'goal',
  number
>;

/** One model's buffers and settings, under the names that the shaders give them. */
export class Workspace {
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly bindGroups = new Map<string, GPUBindGroup>();
  private readonly job = new Uint8Array(JOB_BYTES);
  private readonly jobFields: Map<string, Uint32Array | Float32Array>;
  private readonly statusFields: { name: string; type: string }[];

  constructor(private readonly queue: Queue) {
    this.jobFields = new Map(
      queue.linker
        .fieldsOf('Job')
        .map(({ name, type }, word) => [
          name,
          new (type === 'f32' ? Float32Array : Uint32Array)(this.job.buffer, 4 * word, 1),
        ]),
    );
    this.statusFields = queue.linker.fieldsOf('Status');
    this.reserve({ status: 4 * this.statusFields.length });
  }

  /** Sets fields of `Job` for all later dispatches. */
  set(values: Record<string, number>): void {
    for (const [name, value] of Object.entries(values)) {
      const field = this.jobFields.get(name);
      if (!field) throw new Error(`The shaders' job has no "${name}".`);
      field[0] = value;
    }
  }

  /** Makes sure of the buffers' sizes in bytes. A buffer that is new, or had to grow, is all zeros. */
  reserve(sizes: Record<string, number>): void {
    const { device } = this.queue;
    for (const [name, bytes] of Object.entries(sizes)) {
      const old = this.buffers.get(name);
      if (old && old.size >= bytes) continue;
      const limit = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
      if (bytes > limit)
        throw new Error(
          `The scene needs a buffer of ${Math.ceil(bytes / 2 ** 20)} MB, and this GPU allows ${Math.floor(limit / 2 ** 20)} MB. Use the CPU back end or a coarser mesh.`,
        );
      if (old) {
        this.queue.submit();
        old.destroy();
        this.bindGroups.clear();
      }
      const size = 4 * Math.floor(Math.min(Math.max(old ? HEADROOM * bytes : bytes, MIN_BUFFER_BYTES), limit) / 4);
      const usage = USAGE.storage | USAGE.copySource | USAGE.copyDestination;
      this.buffers.set(name, device.createBuffer({ label: name, size, usage }));
    }
  }

  upload(arrays: Record<string, ArrayBufferView>): void {
    for (const [name, data] of Object.entries(arrays)) {
      this.reserve({ [name]: data.byteLength });
      if (data.byteLength > 0) this.queue.write(this.buffer(name), data);
    }
  }

  /** Queues a kernel for each index below `last`. `aliases` binds a buffer under another name. */
  run(kernel: string, last: number, job: Record<string, number> = {}, aliases: Record<string, string> = {}): void {
    const first = job.first ?? 0;
    if (last <= first) return;
    this.set({ ...job, first, last });
    this.queue.dispatch(this.queue.kernel(kernel), this.bindGroup(kernel, aliases), this.job, last - first);
  }

  /** Reads the first bytes of each named buffer, in one wait. */
  read(sizes: Record<string, number>): Promise<ArrayBuffer[]> {
    return this.queue.read(Object.entries(sizes).map(([name, bytes]) => ({ buffer: this.buffer(name), bytes })));
  }

  async readStatus(): Promise<Status> {
    const [bytes] = await this.read({ status: 4 * this.statusFields.length });
    const [reals, integers] = [new Float32Array(bytes), new Uint32Array(bytes)];
    const entries = this.statusFields.map(({ name, type }, word) => [
      name.replace(/Bits$/, ''),
      type === 'f32' || name.endsWith('Bits') ? reals[word] : integers[word],
    ]);
    return Object.fromEntries(entries);
  }

  dispose(): void {
    this.queue.submit();
    for (const buffer of this.buffers.values()) buffer.destroy();
    this.buffers.clear();
  }

  private buffer(name: string): GPUBuffer {
    const buffer = this.buffers.get(name);
    if (!buffer) throw new Error(`The buffer "${name}" has not been reserved.`);
    return buffer;
  }

  private bindGroup(kernel: string, aliases: Record<string, string>): GPUBindGroup {
    const key = [kernel, ...Object.values(aliases)].join();
    const known = this.bindGroups.get(key);
    if (known) return known;
    const { layout, bindings } = this.queue.kernel(kernel);
    const entries = bindings.map(({ name, type }, binding) => ({
      binding,
      resource:
        type === 'uniform'
          ? { buffer: this.queue.jobBuffer, size: JOB_BYTES }
          : { buffer: this.buffer(aliases[name] ?? name) },
    }));
    const bindGroup = this.queue.device.createBindGroup({ label: kernel, layout, entries });
    this.bindGroups.set(key, bindGroup);
    return bindGroup;
  }
}
