import type { Model } from '../model/model.ts';
import type { Backend } from './backend.ts';

/** In contact distances. It is under the gaps that the barrier keeps, so nothing crosses the collider as animated. */
const CLOSE_ENOUGH = 0.05;
const TIGHTENING = 4;
const MAX_TIGHTENINGS = 6;
/** A vertex that keeps more than this share of its lag through a tightening is pinched. */
const PINCHED_LAG = 0.85;

/**
 * How firmly the driven colliders are held in one step. An impact needs stiff springs, which in a pinch would crush the
 * cloth and stall Newton. So they start soft, and each vertex's is tightened for as long as that brings it nearer.
 */
export class Drive {
  private tightenings = 0;
  private traits: Float32Array | undefined;
  /** For each vertex, how far it was from its target when it was last tightened, or 0 once it is pinched. */
  private readonly lags = new Map<number, number>();

  constructor(
    private readonly backend: Backend,
    private readonly model: Model,
    private readonly targets: Float64Array,
  ) {}

  /** Call it once Newton has converged. Returns whether a spring has changed, so that Newton has to go on. */
  async tighten(): Promise<boolean> {
    const { deformableCount, movingCount, pins, settings } = this.model;
    if (movingCount === deformableCount || deformableCount === 0 || this.tightenings === MAX_TIGHTENINGS) return false;
    const { positions } = await this.backend.read();
    const lagging: number[] = [];
    // Every vertex of a driven collider has a pin, and these are the last.
    for (let vertex = deformableCount; vertex < movingCount; vertex++) {
      const place = pins.length - movingCount + vertex;
      const along = (axis: number): number => positions[3 * vertex + axis] - this.targets[3 * place + axis];
      const lag = Math.sqrt(along(0) ** 2 + along(1) ** 2 + along(2) ** 2);
      if (lag <= CLOSE_ENOUGH * settings.contactDistance) continue;
      const isPinched = lag > PINCHED_LAG * (this.lags.get(vertex) ?? Infinity);
      this.lags.set(vertex, isPinched ? 0 : lag);
      if (!isPinched) lagging.push(vertex);
    }
    if (lagging.length === 0) return false;

    this.traits ??= this.model.traits.slice();
    for (const vertex of lagging) this.traits[4 * vertex + 1] *= TIGHTENING;
    this.backend.setMaterial({ traits: this.traits });
    this.tightenings++;
    return true;
  }

  /** Gives the back end the model's own springs again. */
  release(): void {
    if (this.traits) this.backend.setMaterial({ traits: this.model.traits });
  }
}
