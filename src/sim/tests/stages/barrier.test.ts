import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeShared, sharedPath } from '../../../scene/testing/shared-data.ts';
import { FILTER_GAP } from '../../solver/constants.ts';
import { derivative, eigensystem, hessianOf } from '../../testing/differences.ts';
import { barrier, mollifier } from '../../testing/energy-terms-of-contact.ts';
import { BACKENDS, sharedRigs } from '../../testing/rigs.ts';

const rigs = sharedRigs();

const EPSILONS = { cpu: 2 ** -53, gpu: 2 ** -24 };

/** Twenty roundings. That of the argument itself is magnified as it nears 1. */
const roundingAt = (name, ...values) => (20 * EPSILONS[name]) / (1 - Math.max(...values));

function expectNear(actual, expected, tolerance, size = Math.abs(expected)) {
  expect(Math.abs(actual - expected) / size, `${actual} for ${expected}`).toBeLessThan(tolerance);
}

function expectModes(found, { lambda7, lambda8, q8 }, tolerance) {
  const size = Math.max(Math.abs(lambda7), Math.abs(lambda8));
  expectNear(found.lambda7, lambda7, tolerance, size);
  expectNear(found.lambda8, lambda8, tolerance, size);
  expect(Math.sign(found.lambda7)).toBe(Math.sign(lambda7));
  expectNear(Math.hypot(found.q8s, found.q8f), 1, tolerance);
  expect(Math.abs(found.q8s * q8[1] - found.q8f * q8[0])).toBeLessThan(tolerance);
}

describe.each(BACKENDS)('on the %s', (name) => {
  describeShared('the values from 60-digit arithmetic', () => {
    const table = () => JSON.parse(readFileSync(sharedPath('reference', 'barrier-values.json'), 'utf8'));

    it('are those of the barrier and its filter', async () => {
      const rows = table().barrier;
      const found = await rigs[name].formulas(rows.map(({ f }) => ({ s: 0.5, f })));
      expect(found.length).toBeGreaterThan(10);
      rows.forEach(({ f, b, db_df, lambda1, lambda1Filtered }, row) => {
        const tolerance = roundingAt(name, f);
        expectNear(found[row].b, b, tolerance);
        expectNear(found[row].slope, db_df, tolerance);
        expectNear(found[row].lambda1, lambda1, tolerance);
        expectNear(found[row].filtered, lambda1Filtered, tolerance);
      });
    });

    it('are those of the mollified barrier and its eigensystem', async () => {
      const rows = table().mollified;
      const found = await rigs[name].formulas(rows);
      expect(found.length).toBeGreaterThan(10);
      rows.forEach((expected, row) => {
        const { b, slope, e, eSlope } = found[row];
        const tolerance = roundingAt(name, expected.f, expected.s);
        expectNear(e * b, expected.energy, tolerance);
        expectNear(eSlope * b, expected.gradient[0], tolerance);
        expectNear(e * slope, expected.gradient[1], tolerance);
        expectModes(found[row], expected, tolerance);
      });
    });
  });

  const gaps = [0.005, 0.015, 0.07, 0.13, 0.4, 0.71, 0.93];
  const toleranceAt = (...values) => 1e-6 + roundingAt(name, ...values);

  it('the barrier has the derivatives that finite differences give, with λ₁ capped by the filter', async () => {
    const found = await rigs[name].formulas(gaps.map((f) => ({ s: 0.5, f })));
    const energy = ([f]) => barrier(f);
    const curvature = (f) => hessianOf(energy, [f], f / 1000).get(0, 0);
    gaps.forEach((f, row) => {
      expectNear(found[row].b, barrier(f), toleranceAt(f));
      expectNear(found[row].slope, derivative(energy, 0, f / 1000)([f]), toleranceAt(f));
      expectNear(found[row].lambda1, curvature(f), toleranceAt(f));
      expectNear(found[row].filtered, Math.min(curvature(f), curvature(FILTER_GAP)), toleranceAt(f));
    });
  });

  it('the mollified 2×2 has the numerical eigensystem, also where λ₇′ is positive', async () => {
    const points = [0.02, 0.2, 0.55, 0.9].flatMap((s) => gaps.map((f) => ({ s, f })));
    const found = await rigs[name].formulas(points);
    points.forEach(({ s, f }, row) => {
      const modes = eigensystem(hessianOf((at) => mollifier(at[0]) * barrier(at[1]), [s, f], f / 1000));
      const [lambda7, lambda8] = modes.realEigenvalues;
      expectModes(found[row], { lambda7, lambda8, q8: modes.eigenvectorMatrix.getColumn(1) }, toleranceAt(s, f));
    });
    expect(found.filter(({ lambda7 }) => lambda7 > 0).length).toBeGreaterThan(1);
  });
});
