/** A job is cut into at most this many chunks, each of which leaves one result. */
export const MAX_CHUNKS = 4096;
export const MAX_BINDINGS = 256;

/** Words of the board. Each has a cache line to itself. */
const LINE = 16;
export const JOB_NUMBER = 0;
export const CHUNKS_LEFT = LINE;
const SLEEPERS = 2 * LINE;
export const FAILED = 3 * LINE;
/** How many chunks of a thread's share nobody has taken yet. */
export const unclaimedWord = (thread: number): number => (4 + thread) * LINE;

/** Entries of the job. */
export enum Job {
  Kernel,
  First,
  Last,
  Grain,
  Chunks,
  Argument,
  BindingVersion,
  Size,
}

/** How often a thread looks before it sleeps: about 0.1 ms, which outlasts the gaps inside a linear solve. */
const SPINS = 50_000;

/** What the threads share. */
export interface Shared {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  threads: number;
  board: Int32Array;
  job: Float64Array;
  results: Float64Array;
  /** The values of the module's variables, in the order of its exports. */
  bindings: Float64Array;
}

export type Kernel = (first: number, last: number, argument: number) => number;

export const exportNames = (module: WebAssembly.Module, kind: 'function' | 'global'): string[] =>
  WebAssembly.Module.exports(module)
    .filter((entry) => entry.kind === kind && entry.name !== 'scratch')
    .map(({ name }) => name);

/** Where a thread's share of a job's chunks ends. */
export const shareEnd = (chunks: number, threads: number, thread: number): number =>
  Math.ceil((chunks * (thread + 1)) / threads);

/** Spins, then sleeps, until a word of the board is no longer `value`. */
export function waitWhile(board: Int32Array, word: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(board, word) !== value) return;
  Atomics.add(board, SLEEPERS, 1);
  Atomics.wait(board, word, value);
  Atomics.sub(board, SLEEPERS, 1);
}

export function wake(board: Int32Array, word: number): void {
  if (Atomics.load(board, SLEEPERS) > 0) Atomics.notify(board, word);
}

/** One thread's instance of the kernels. */
export class CrewMember {
  private readonly kernels: Kernel[];
  private readonly variables: WebAssembly.Global[];
  private bindingVersion = -1;

  constructor(
    private readonly shared: Shared,
    private readonly thread: number,
    scratchAddress: number,
  ) {
    const { exports } = new WebAssembly.Instance(shared.module, { env: { memory: shared.memory } });
    this.kernels = exportNames(shared.module, 'function').map((name) => exports[name] as Kernel);
    this.variables = exportNames(shared.module, 'global').map((name) => exports[name] as WebAssembly.Global);
    (exports.scratch as WebAssembly.Global).value = scratchAddress;
  }

  call(kernel: number, first: number, last: number, argument: number): number {
    const { job, bindings } = this.shared;
    if (this.bindingVersion !== job[Job.BindingVersion]) {
      this.bindingVersion = job[Job.BindingVersion];
      for (let index = 0; index < this.variables.length; index++) this.variables[index].value = bindings[index];
    }
    return this.kernels[kernel](first, last, argument);
  }

  /** Works through its own share, whose data is likely in its cache, and then helps with the others'. */
  work(): void {
    const { board, job, results, threads } = this.shared;
    for (let offset = 0; offset < threads; offset++) {
      const owner = (this.thread + offset) % threads;
      const word = unclaimedWord(owner);
      while (Atomics.load(board, word) > 0) {
        const unclaimed = Atomics.sub(board, word, 1);
        if (unclaimed <= 0) break;
        // The job is read only now: it cannot be replaced while one of its chunks is held.
        const chunk = shareEnd(job[Job.Chunks], threads, owner) - unclaimed;
        const first = job[Job.First] + chunk * job[Job.Grain];
        const last = Math.min(first + job[Job.Grain], job[Job.Last]);
        try {
          results[chunk] = this.call(job[Job.Kernel], first, last, job[Job.Argument]);
        } catch {
          Atomics.store(board, FAILED, 1);
        }
        if (Atomics.sub(board, CHUNKS_LEFT, 1) === 1) wake(board, CHUNKS_LEFT);
      }
    }
  }
}
