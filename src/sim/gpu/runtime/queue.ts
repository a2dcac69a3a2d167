import { setTimeout as sleep } from 'node:timers/promises';
import { GpuFailure } from '../../gpu-failure.ts';
import type { GpuCounts } from '../../types.ts';
import { COMPUTE_STAGE, MAP_READ, USAGE } from './flags.ts';
import type { KernelClock } from './kernel-clock.ts';
import type { Binding, Linker } from './linker.ts';

/** The alignment of a dynamic uniform offset, and so the room for one dispatch's `Job`. */
export const JOB_BYTES = 256;
const MAX_JOBS_PER_SUBMIT = 2048;
const LOSS_NEWS_MS = 100;

export interface Limits {
  /** The largest array that a kernel can bind. */
  bufferBytes: number;
  /** The most workgroups of a dispatch. Past it, each invocation takes several indices. */
  groups: number;
  /** Workgroups that fill the device. A sum has no more parts than this, so it is part of what makes the bits. */
  residentGroups: number;
}

export interface Kernel {
  name: string;
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
  bindings: Binding[];
}

/** Compiles kernels, and gathers dispatches into one submit until something has to be read or written. */
export class Queue {
  readonly counts: GpuCounts = { dispatches: 0, submits: 0, readbacks: 0 };
  readonly jobBuffer: GPUBuffer;
  private readonly jobs = new Uint8Array(JOB_BYTES * MAX_JOBS_PER_SUBMIT);
  private jobCount = 0;
  private readonly kernels = new Map<string, Kernel>();
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  /** The buffers for reading back that are not in use. */
  private readonly staging: GPUBuffer[] = [];
  private failure?: string;

  constructor(
    readonly device: GPUDevice,
    readonly linker: Linker,
    readonly limits: Limits,
    readonly clock?: KernelClock,
  ) {
    this.jobBuffer = device.createBuffer({ size: this.jobs.length, usage: USAGE.uniform | USAGE.copyDestination });
    device.onuncapturederror = ({ error }) => {
      this.failure ??=
        error.constructor.name === 'GPUOutOfMemoryError'
          ? `The GPU ran out of memory (${error.message.trim().split('\n')[0]})`
          : `The GPU reported an error: ${error.message}`;
    };
    void device.lost.then(({ message }) => {
      this.failure ??= `The GPU device was lost: ${message}`;
    });
  }

  /** `end` is as for the linker. */
  kernel(name: string, end?: string): Kernel {
    const key = `${name} ${end}`;
    const known = this.kernels.get(key);
    if (known) return known;
    const { device } = this;
    const { code, bindings } = this.linker.link(name, end);
    const layout = device.createBindGroupLayout({
      label: name,
      entries: bindings.map(({ name, type }, binding) => ({
        binding,
        visibility: COMPUTE_STAGE,
        buffer: { type, hasDynamicOffset: name === 'job' },
      })),
    });
    const pipeline = device.createComputePipeline({
      label: name,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label: name, code }) },
    });
    const kernel = { name, pipeline, layout, bindings };
    this.kernels.set(key, kernel);
    return kernel;
  }

  dispatch(kernel: Kernel, bindGroup: GPUBindGroup, job: Uint8Array, groups: number): void {
    if (this.jobCount === MAX_JOBS_PER_SUBMIT) this.submit();
    const offset = JOB_BYTES * this.jobCount++;
    this.jobs.set(job, offset);
    if (this.clock) this.endPass();
    this.pass ??= this.record().beginComputePass(this.clock?.passFor(kernel.name));
    this.pass.setPipeline(kernel.pipeline);
    this.pass.setBindGroup(0, bindGroup, [offset]);
    this.pass.dispatchWorkgroups(groups);
    this.counts.dispatches++;
  }

  write(buffer: GPUBuffer, data: ArrayBufferView): void {
    this.submit();
    this.device.queue.writeBuffer(buffer, 0, data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
  }

  /** Waits for all work so far, and returns the start of each buffer. Throws if the device has failed. */
  async read(parts: { buffer: GPUBuffer; bytes: number }[]): Promise<ArrayBuffer[]> {
    const starts = parts.map((_, index) => parts.slice(0, index).reduce((sum, { bytes }) => sum + bytes, 0));
    const size = parts.reduce((sum, { bytes }) => sum + bytes, 0);
    // A read that begins before this one ends must have a buffer of its own.
    let staging = this.staging.pop();
    if (!staging || staging.size < size) {
      staging?.destroy();
      staging = this.device.createBuffer({ size, usage: USAGE.mapRead | USAGE.copyDestination });
    }
    this.endPass();
    for (const [index, { buffer, bytes }] of parts.entries())
      this.record().copyBufferToBuffer(buffer, 0, staging, starts[index], bytes);
    this.submit();
    this.counts.readbacks++;
    await staging.mapAsync(MAP_READ, 0, size).catch(async (error: Error) => {
      // News of a lost device, which says more, may come just after the read that it broke.
      await Promise.race([this.device.lost, sleep(LOSS_NEWS_MS)]);
      this.failure ??= `The GPU's results could not be read: ${error.message}`;
    });
    if (this.failure) throw new GpuFailure(this.failure);
    const mapped = staging.getMappedRange(0, size);
    const results = parts.map(({ bytes }, index) => mapped.slice(starts[index], starts[index] + bytes));
    staging.unmap();
    this.staging.push(staging);
    return results;
  }

  submit(): void {
    if (!this.encoder) return;
    this.endPass();
    const readClock = this.clock?.resolve(this.encoder);
    this.device.queue.writeBuffer(this.jobBuffer, 0, this.jobs, 0, JOB_BYTES * this.jobCount);
    this.device.queue.submit([this.encoder.finish()]);
    readClock?.();
    this.encoder = undefined;
    this.jobCount = 0;
    this.counts.submits++;
  }

  private record(): GPUCommandEncoder {
    this.encoder ??= this.device.createCommandEncoder();
    return this.encoder;
  }

  private endPass(): void {
    this.pass?.end();
    this.pass = undefined;
  }
}
