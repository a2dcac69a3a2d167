const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;
/** The module's constants lie below this. */
const FIRST_FREE_BYTE = PAGE_BYTES;
const CACHE_LINE_BYTES = 64;

export interface Span {
  address: number;
  bytes: number;
}

/** The memory that all threads share, handed out first fit. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  /** Released spans, by address. */
  private readonly holes: Span[] = [];
  private end = FIRST_FREE_BYTE;

  /** The span is filled with zeros. */
  allocate(wanted: number): Span {
    const bytes = CACHE_LINE_BYTES * Math.max(1, Math.ceil(wanted / CACHE_LINE_BYTES));
    const hole = this.holes.find((span) => span.bytes >= bytes);
    if (hole) {
      const { address } = hole;
      hole.address += bytes;
      hole.bytes -= bytes;
      new Uint8Array(this.memory.buffer, address, bytes).fill(0);
      return { address, bytes };
    }

    const pages = Math.ceil((this.end + bytes) / PAGE_BYTES);
    if (pages > MAX_PAGES) throw new Error('The scene needs more than the 4 GB that the CPU back end can address.');
    this.memory.grow(pages - this.memory.buffer.byteLength / PAGE_BYTES);
    this.end += bytes;
    return { address: this.end - bytes, bytes };
  }

  release(span: Span): void {
    const { holes } = this;
    holes.push({ ...span });
    holes.sort((a, b) => a.address - b.address);
    for (let index = holes.length - 1; index > 0; index--) {
      const before = holes[index - 1];
      if (before.address + before.bytes === holes[index].address) before.bytes += holes.splice(index, 1)[0].bytes;
    }
  }
}
