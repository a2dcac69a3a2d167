import type { Body, Wind } from '../model/input.ts';
import { buildModel } from '../model/model.ts';
import { block, cloth, fieldOf, placed, sceneOf, sheet, solid } from './bodies.ts';
import { type EnergyCase, jitterBy } from './energy-case.ts';
import { stepOf } from './probe.ts';
import { seeded } from './random.ts';

const random = seeded(7);

function inWind(body: Body, wind: Wind, about: string): EnergyCase {
  const input = { ...sceneOf([body], { contactDistance: 1e-9 }).input, wind };
  const scene = { input, model: buildModel(input, [0]) };
  const velocities = fieldOf(scene.model, () => random.vector(1));
  const step = stepOf(scene, { start: jitterBy(random)(scene, 0.01), velocities });
  return { scene, step, positions: jitterBy(random)(scene, 0.015), about: [about], room: 3e-3 };
}

const gauze = () =>
  cloth(placed(sheet(3, 0.6), random.rotation()), {
    areaDensity: 1e-3,
    stretchStiffness: [0.1, 0.1],
    shearStiffness: 0.1,
    bendStiffness: 0,
  });

export const AIR_CASES: Record<string, EnergyCase> = {
  'a sheet in still air': inWind(gauze(), { velocity: [0, 0, 0], turbulence: 0, seed: 0 }, 'air'),
  'a sheet in a gale': inWind(gauze(), { velocity: [20, -5, 9], turbulence: 0, seed: 0 }, 'tilt'),
  'a solid in gusts': inWind(
    solid(block([1, 1, 1], [0.3, 0.3, 0.3], [-3, 2, 1]), { youngsModulus: 1, density: 0.01 }),
    { velocity: [3, 1, -2], turbulence: 0.5, seed: 3 },
    'air',
  ),
};
