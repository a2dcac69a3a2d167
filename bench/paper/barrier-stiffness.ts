import type { Model } from '../../src/sim/model/model.ts';
import type { Backend } from '../../src/sim/solver/backend.ts';
import { pile, STIFFNESSES, TIME_STEP } from './scenes.ts';
import { power, ratio, type Table } from './table.ts';
import { iterationsOf, runTrial, type Trial } from './trial.ts';

/** The range in which the authors' program keeps κ, in mean vertex masses over h², when d̂ is 1e-3 of the scene's diagonal. */
const [SOFTEST, STIFFEST] = [2.5, 250];

/** Gives every vertex one κ that knows nothing of elasticity, and never doubles. Mass and κ are traits 0 and 2 of 4. */
const fixBarrier =
  (share: number) =>
  (backend: Backend, { traits }: Model): void => {
    const places = Array.from({ length: traits.length / 4 }, (_, vertex) => 4 * vertex).filter((at) => traits[at] > 0);
    const meanMass = places.reduce((sum, at) => sum + traits[at], 0) / places.length;
    for (const at of places) traits[at + 2] = (share * meanMass) / TIME_STEP ** 2;
    backend.setMaterial({ traits });
    backend.stiffenBarrier = () => {};
  };

const smallestGap = ({ total, shot }: Trial): string =>
  ((total.minDistance ?? Number.NaN) / shot.input.solver.contactDistance).toPrecision(1);

export const barrierStiffness: Table = {
  title: 'Newton iterations with one fixed κ (CPU)',
  async measure() {
    const rows = [
      ['κ h² / m', 'E in Pa', 'IPC', 'GIPC', 'Ratio', 'Ratio of PCG iterations', 'Smallest f: IPC', 'GIPC'],
    ];
    for (const [share, modulus] of [...STIFFNESSES.map((each) => [SOFTEST, each]), [STIFFEST, 1e7]]) {
      const options = { backend: 'cpu', alter: fixBarrier(share) } as const;
      const ipc = await runTrial(pile(modulus, { barrier: 'ipc' }), options);
      const gipc = await runTrial(pile(modulus, {}), options);
      rows.push([
        String(share),
        power(modulus),
        iterationsOf(ipc),
        iterationsOf(gipc),
        ratio(ipc.total.newtonIterations / gipc.total.newtonIterations),
        ratio(ipc.total.linearIterations / gipc.total.linearIterations),
        smallestGap(ipc),
        smallestGap(gipc),
      ]);
    }
    return rows;
  },
};
