import { describe, expect, it } from 'vitest';
import { AIR_CASES } from '../../testing/air-cases.ts';
import { fieldOf, plusScaled } from '../../testing/bodies.ts';
import { inner, norm, relativeError } from '../../testing/compare.ts';
import { CONTACT_CASES } from '../../testing/contact-cases.ts';
import { numericalGradient, projectedHessian, totalEnergy } from '../../testing/differences.ts';
import { ELASTIC_CASES } from '../../testing/elastic-cases.ts';
import { energyTerms } from '../../testing/energy-terms.ts';
import { assembleAt } from '../../testing/probe.ts';
import { seeded } from '../../testing/random.ts';
import { BACKENDS, sharedRigs } from '../../testing/rigs.ts';
import { SEAM_CASES } from '../../testing/seam-cases.ts';

/** Both store shapes and results in f32. The GPU also takes gaps, of down to 1/300 of a pair's size, in f32. */
const TOLERANCES = { cpu: 1e-5, gpu: 1e-4 };

/** Round a corner, the GPU's change of a gap may be off by a few roundings of the pair's size, on a move of 1/2000 of it. */
const CORNER_TOLERANCES = { cpu: 1e-5, gpu: 5e-4 };

const CASES = { ...ELASTIC_CASES, ...CONTACT_CASES, ...AIR_CASES, ...SEAM_CASES };

const rigs = sharedRigs();

describe.each(Object.entries(CASES))('%s', (_name, { scene, step, positions, about, room, kinked }) => {
  const { model } = scene;
  const terms = energyTerms(scene, step, positions);
  const hasCorner = terms.some(({ name }) => name === 'point-point' || name === 'point-edge');
  const random = seeded(2);
  const vectors = [0, 1, 2].map(() => fieldOf(model, () => random.vector(room)).map(Math.fround));
  const gradient = numericalGradient(terms, positions);
  const hessian = projectedHessian(terms, positions);

  it('is a case in which those terms matter', () => {
    const own = terms.filter(({ name }) => about.includes(name));
    expect(norm(projectedHessian(own, positions)(vectors[0]))).toBeGreaterThan(0.02 * norm(hessian(vectors[0])));
  });

  describe.each(BACKENDS)('on the %s', (name) => {
    const assembled = () => assembleAt(rigs[name], scene, step, positions);

    it('has the gradient that finite differences give', async () => {
      const probe = await assembled();
      expect(relativeError(await probe.gradient(), gradient)).toBeLessThan(TOLERANCES[name]);
    });

    it('has the Hessian that a numerical eigendecomposition projects', async () => {
      const probe = await assembled();
      for (const vector of vectors) {
        const product = await probe.multiply(vector);
        expect(inner(product, vector)).toBeGreaterThan(0);
        if (!kinked) expect(relativeError(product, hessian(vector))).toBeLessThan(TOLERANCES[name]);
      }
    });

    it('changes in energy as the plain formulas do, for long and short moves', async () => {
      const probe = await assembled();
      const [direction] = vectors;
      probe.setDirection(direction);
      await probe.backend.findCandidates(0);
      for (const alpha of [1, 0.25, 1e-2, 1e-4]) {
        const moved = plusScaled(positions, direction, alpha);
        const expected = totalEnergy(energyTerms(scene, step, moved), moved) - totalEnergy(terms, positions);
        // Shares of the change cancel, so the error is measured against their size.
        const size = Math.max(Math.abs(expected), alpha * inner(gradient.map(Math.abs), direction.map(Math.abs)));
        const error = Math.abs((await probe.backend.energyChange(alpha)) - expected) / size;
        expect(error, `α = ${alpha}`).toBeLessThan((hasCorner && alpha > 0.1 ? CORNER_TOLERANCES : TOLERANCES)[name]);
      }
    });
  });
});
