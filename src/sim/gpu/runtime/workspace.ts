import { GpuFailure } from '../../gpu-failure.ts';
import { USAGE } from './flags.ts';
import { WORKGROUP_SIZE } from './linker.ts';
import { JOB_BYTES, type Kernel, type Limits, type Queue } from './queue.ts';

const megabytes = (bytes: number, round: (value: number) => number): string =>
  `${round((10 * bytes) / 2 ** 20) / 10} MB`;

/** Bytes of the shaders' types, in an array. */
export const BYTES = { word: 4, vector: 16, block: 48 } as const;

/** A buffer that outgrows its room gets this much more than it needs, so that it seldom moves again. */
const HEADROOM = 2;
/** Even an empty array has to hold one element of its type. */
const MIN_BUFFER_BYTES = 1024;

/** The fields of `Status` in state.wgsl, with those that end in `Bits` read as floats under the rest of their name. */
export type Status = Record<
  | 'foundCount'
  | 'contactCount'
  | 'termCount'
  | 'smallestGap'
  | 'safeStep'
  | 'largestMove'
  | 'energyChange'
  | 'slope'
  | 'residualSpeed'
  | 'iterations'
  | 'finished'
  | 'delta'
  | 'firstDelta'
  | 'goal',
  number
>;

type Job = Record<string, number>;
/** Binds a buffer, the value, under another name, the key. */
type Aliases = Record<string, string>;

/** A kernel with the buffers that it is bound to, by name. */
interface Bound {
  kernel: Kernel;
  buffers: string[];
  bindGroup: GPUBindGroup;
}

/** One model's buffers and settings, under the names that the shaders give them. */
export class Workspace {
  readonly limits: Limits;
  /** Grows with everything that may change a buffer. */
  revision = 0;
  private isRehearsing = false;
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly bound = new Map<string, Bound>();
  private readonly job = new Uint8Array(JOB_BYTES);
  private readonly jobFields: Map<string, Uint32Array | Float32Array>;
  private readonly statusFields: { name: string; type: string }[];

  constructor(private readonly queue: Queue) {
    this.limits = queue.limits;
    this.jobFields = new Map(
      queue.linker
        .fieldsOf('Job')
        .map(({ name, type }, word) => [
          name,
          new (type === 'f32' ? Float32Array : Uint32Array)(this.job.buffer, 4 * word, 1),
        ]),
    );
    this.statusFields = queue.linker.fieldsOf('Status');
    this.reserve({ status: 4 * this.statusFields.length, plan: 0 });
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
  reserve(sizes: Record<string, number>, headroom = HEADROOM): void {
    const { device } = this.queue;
    for (const [name, bytes] of Object.entries(sizes)) {
      const old = this.buffers.get(name);
      if (old && old.size >= bytes) continue;
      const limit = this.limits.bufferBytes;
      if (bytes > limit)
        throw new GpuFailure(
          `The scene needs a buffer of ${megabytes(bytes, Math.ceil)} for "${name}", and this GPU allows ${megabytes(limit, Math.floor)}. Use the CPU back end or a coarser mesh.`,
        );
      if (old) {
        this.queue.submit();
        old.destroy();
      }
      const size = 4 * Math.floor(Math.min(Math.max(old ? headroom * bytes : bytes, MIN_BUFFER_BYTES), limit) / 4);
      const usage = USAGE.storage | USAGE.uniform | USAGE.copySource | USAGE.copyDestination;
      this.buffers.set(name, device.createBuffer({ label: name, size, usage }));
      for (const bound of this.bound.values())
        if (bound.buffers.includes(name)) bound.bindGroup = this.bindGroupOf(bound.kernel, bound.buffers);
    }
  }

  upload(arrays: Record<string, ArrayBufferView>): void {
    for (const [name, data] of Object.entries(arrays)) {
      this.reserve({ [name]: data.byteLength });
      this.revision++;
      if (data.byteLength > 0) this.queue.write(this.buffer(name), data);
    }
  }

  /** Queues a kernel for each index below `last`. With none it is still compiled and bound, so that no later step has to. */
  run(kernel: string, last: number, job: Job = {}, aliases: Aliases = {}): void {
    this.dispatch(this.bind(kernel, aliases), last, job, this.limits.groups);
  }

  /** Like `run`, up to a count that only the device knows. `end` names it, and it is at most `room`. */
  runUpTo(kernel: string, end: string, room: number, job: Job = {}, aliases: Aliases = {}): void {
    this.dispatch(this.bind(kernel, aliases, end), room, job, this.limits.residentGroups);
  }

  /** Queues a kernel whose lanes work together, `lanes` to an index. Returns how many workgroups share the range. */
  runInGroups(kernel: string, last: number, job: Job = {}, aliases: Aliases = {}, lanes = 1): number {
    return this.dispatch(this.bind(kernel, aliases), last, job, this.limits.residentGroups, lanes);
  }

  /** Compiles and binds the kernels that `work` would queue. */
  rehearse(work: () => void): void {
    this.isRehearsing = true;
    work();
    this.isRehearsing = false;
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

  private dispatch({ kernel, bindGroup }: Bound, last: number, job: Job, mostGroups: number, lanes = 1): number {
    const first = job.first ?? 0;
    if (last <= first || this.isRehearsing) return 0;
    const groups = Math.min(Math.ceil((lanes * (last - first)) / WORKGROUP_SIZE), mostGroups, this.limits.groups);
    this.set({ ...job, first, last, groups });
    this.queue.dispatch(kernel, bindGroup, this.job, groups);
    this.revision++;
    return groups;
  }

  private bind(name: string, aliases: Aliases, end?: string): Bound {
    const key = [name, end, ...Object.values(aliases)].join();
    const known = this.bound.get(key);
    if (known) return known;
    const kernel = this.queue.kernel(name, end);
    const buffers = kernel.bindings.map((binding) => aliases[binding.name] ?? binding.name);
    const bound = { kernel, buffers, bindGroup: this.bindGroupOf(kernel, buffers) };
    this.bound.set(key, bound);
    return bound;
  }

  private bindGroupOf({ name: label, layout }: Kernel, buffers: string[]): GPUBindGroup {
    const entries = buffers.map((name, binding) => ({
      binding,
      resource: name === 'job' ? { buffer: this.queue.jobBuffer, size: JOB_BYTES } : { buffer: this.buffer(name) },
    }));
    return this.queue.device.createBindGroup({ label, layout, entries });
  }
}
