const DEFAULT_BUDGET_BYTES = 512 * 2 ** 20;

type FetchFrame = (frame: number) => Promise<Float32Array | null>;

/** The frames of one cache that this window has seen. Past its budget, it forgets the least recently used. */
export class FrameStore {
  private readonly fetchFrame: FetchFrame;
  private readonly budgetBytes: number;
  /** A Map keeps the order of insertion, so the first entry is the oldest. */
  private readonly frames = new Map<number, Float32Array>();
  private readonly coming = new Map<number, Promise<Float32Array | null>>();
  private bytes = 0;

  constructor(fetchFrame: FetchFrame, budgetBytes = DEFAULT_BUDGET_BYTES) {
    this.fetchFrame = fetchFrame;
    this.budgetBytes = budgetBytes;
  }

  async get(frame: number): Promise<Float32Array | null> {
    const kept = this.frames.get(frame);
    if (kept) {
      this.frames.delete(frame);
      this.frames.set(frame, kept);
      return kept;
    }
    const coming = this.coming.get(frame) ?? this.fetchAndKeep(frame).finally(() => this.coming.delete(frame));
    this.coming.set(frame, coming);
    return coming;
  }

  private async fetchAndKeep(frame: number): Promise<Float32Array | null> {
    const positions = await this.fetchFrame(frame);
    if (!positions) return null;
    this.frames.set(frame, positions);
    this.bytes += positions.byteLength;
    for (const [oldest, { byteLength }] of this.frames) {
      if (this.bytes <= this.budgetBytes) break;
      this.frames.delete(oldest);
      this.bytes -= byteLength;
    }
    return positions;
  }
}
