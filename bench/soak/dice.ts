import type { Vec3 } from '../../src/scene/vector.ts';
import { seeded } from '../../src/sim/testing/random.ts';

/** The choices that one seed makes. */
export class Dice {
  private readonly next: () => number;

  constructor(seed: number) {
    const { number } = seeded(seed);
    this.next = () => (number() + 1) / 2;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Each power of ten is as likely as the next. */
  decades(low: number, high: number): number {
    return low * (high / low) ** this.next();
  }

  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  /** Each component is within `size` of zero. */
  vector(size: number): Vec3 {
    return [this.between(-size, size), this.between(-size, size), this.between(-size, size)];
  }
}
