import type { Model } from '../../model/model.ts';
import type { ContactSummary } from '../../solver/backend.ts';
import type { Collision } from '../collision/collision.ts';
import { scan, scanBytes } from '../math/folds.ts';
import { BYTES, type Workspace } from '../runtime/workspace.ts';

const FRICTION_BYTES = 48;
const TERM_BYTES = 112;

/** The barrier and friction, as rank-one terms of the linear system. */
export class Contact {
  termCount = 0;
  private barrierTermCount = 0;
  private frictionCount = 0;
  private readonly hasFriction: boolean;

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
    private readonly collision: Collision,
  ) {
    this.hasFriction = model.traits.some((trait, word) => word % 4 === 3 && word < 4 * model.movingCount && trait > 0);
    space.reserve({ touchStarts: scanBytes(model.movingCount) });
    space.set({ frictionVelocity: model.settings.frictionVelocity });
  }

  async find(): Promise<ContactSummary> {
    const { space } = this;
    const { candidateCount } = this.collision;
    space.run('forgetGaps', this.model.movingCount);
    this.barrierTermCount = 0;
    if (candidateCount === 0) return { count: 0, smallestGap: Infinity };

    space.reserve({ termStarts: scanBytes(candidateCount) });
    space.run('resetCounters', 1);
    space.run('measureCandidates', candidateCount);
    scan(space, 'termStarts', candidateCount);
    const { contactCount, termCount, smallestGap } = await space.readStatus();
    this.barrierTermCount = termCount;
    return { count: contactCount, smallestGap: contactCount > 0 ? smallestGap : Infinity };
  }

  stiffenBarrier(): void {
    this.space.run('stiffenBarrier', this.model.movingCount);
  }

  relaxBarrier(): void {
    this.space.run('relaxBarrier', this.model.movingCount);
  }

  lagFriction(): void {
    this.frictionCount = this.hasFriction ? this.barrierTermCount : 0;
    if (this.frictionCount === 0) return;
    this.space.reserve({ frictions: FRICTION_BYTES * this.frictionCount });
    this.space.run('lagFriction', this.collision.candidateCount);
  }

  assemble(): void {
    const { space } = this;
    const { movingCount } = this.model;
    this.termCount = 2 * this.frictionCount + this.barrierTermCount;
    const touchCount = 4 * this.termCount;
    space.reserve({
      terms: TERM_BYTES * this.termCount,
      touches: BYTES.word * touchCount,
      unsortedTouches: BYTES.word * touchCount,
      touchProducts: BYTES.vector * touchCount,
    });
    space.run('clearWords', movingCount + 1, {}, { words: 'touchStarts' });
    if (this.termCount === 0) return;

    space.run('assembleFriction', this.frictionCount);
    space.run('assembleContacts', this.collision.candidateCount, { destination: 2 * this.frictionCount });
    space.run('countTouches', touchCount);
    scan(space, 'touchStarts', movingCount);
    space.run('groupTouches', touchCount);
    space.run('sortTouches', touchCount);
  }

  /** The kernels of the energy change, and how many summands each writes. */
  get energyKernels(): Record<string, number> {
    return { barrierEnergyChange: this.collision.candidateCount, frictionEnergyChange: this.frictionCount };
  }
}
