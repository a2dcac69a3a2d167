// Turbulence is a sum of waves across their own direction, so it is smooth and has no divergence (Kraichnan 1970).
// The wind carries them along, and each also runs on its own, so that what drifts with the wind still meets new gusts.

import { seededNumbers } from '../../scene/seeded.ts';
import { cross, dot, length, normalize, scale, type Vec3 } from '../../scene/vector.ts';
import { GUST_PERIOD } from '../solver/constants.ts';
import type { Keyed, SimulationInput, Wind } from './input.ts';
import { valueIn } from './keys.ts';

const GUST_COUNT = 24;
/** In metres: from what pushes a whole sail to what ripples a flag. */
const WAVELENGTHS = { longest: 8, shortest: 0.4 };
/** A wave runs through the air at this share of the wind's speed. */
const OWN_SPEED = 0.3;
/** No wind is smoother. In one that was, a flat flag in line with it would stand like a board. */
const LEAST_TURBULENCE = 1e-4;
/** In metres. The wind's travel is counted in whole ticks, so its sum is exact, whatever the order. */
const TICK = 2 ** -20;

/** It adds `amplitude` × sin 2π (`cycles` · x / GUST_PERIOD + `phase`) to the wind at x. */
export interface Gust {
  /** Whole numbers. */
  cycles: Vec3;
  phase: number;
  amplitude: Vec3;
}

/** In m/s, after so many steps. `wind` has the keyed values of that time. */
export function gustsAt(input: SimulationInput, wind: Wind, steps: number): Gust[] {
  const strength = Math.max(wind.turbulence, LEAST_TURBULENCE) * length(wind.velocity);
  if (strength === 0) return [];
  const [x, y, z, distance] = ticksAfter(input, wind, steps).map((ticks) => ticks * TICK);
  return unitGusts(wind.turbulence > 0 ? wind.seed : 0).map(({ cycles, phase, amplitude }) => {
    const turns = phase - (dot(cycles, [x, y, z]) + OWN_SPEED * length(cycles) * distance) / GUST_PERIOD;
    return { cycles, phase: turns - Math.floor(turns), amplitude: scale(amplitude, strength) };
  });
}

/** Their sum has a root mean square of 1. By Kolmogorov's law, an amplitude goes as the cube root of its wavelength. */
function unitGusts(seed: number): Gust[] {
  const random = seededNumbers(seed);
  const direction = (): Vec3 => {
    const inCube = random.vector();
    return length(inCube) <= 1 ? normalize(inCube) : direction();
  };
  const { longest, shortest } = WAVELENGTHS;
  const wavelengths = Array.from(
    { length: GUST_COUNT },
    (_, index) => longest * (shortest / longest) ** (index / (GUST_COUNT - 1)),
  );
  const meanSquare = wavelengths.reduce((sum, wavelength) => sum + Math.cbrt(wavelength) ** 2 / 2, 0);
  return wavelengths.map((wavelength) => {
    const [x, y, z] = scale(direction(), GUST_PERIOD / wavelength).map(Math.round);
    const across = normalize(cross([x, y, z], direction()));
    const amplitude = scale(across, Math.cbrt(wavelength) / Math.sqrt(meanSquare));
    return { cycles: [x, y, z], phase: random.number(), amplitude };
  });
}

/** Where the sum over a keyed velocity's steps last stood. The next that is asked for is seldom far from it. */
const lastSums = new WeakMap<Keyed, { steps: number; ticks: number[] }>();

/** How far the air has gone along each axis, and along its path. Later steps' values change no bit of it. */
function ticksAfter(input: SimulationInput, wind: Wind, steps: number): number[] {
  const ticksOf = (velocity: Vec3): number[] =>
    [...velocity, length(velocity)].map((speed) => Math.round((speed * input.timeStep) / TICK));
  const keyed = input.keyed?.find(({ path }) => path.join() === 'wind,velocity');
  if (!keyed) return ticksOf(wind.velocity).map((ticks) => ticks * steps);

  const sum = lastSums.get(keyed) ?? { steps: 0, ticks: [0, 0, 0, 0] };
  lastSums.set(keyed, sum);
  while (sum.steps !== steps) {
    const sign = Math.sign(steps - sum.steps);
    const ofStep = ticksOf(valueIn(input, keyed, Math.min(sum.steps, sum.steps + sign)) as Vec3);
    sum.ticks = sum.ticks.map((ticks, part) => ticks + sign * ofStep[part]);
    sum.steps += sign;
  }
  return sum.ticks;
}
