// The artists' tools, thrown at a scene in any combination.
import type { Dice } from './dice.ts';
import type { Part } from './parts.ts';

const sometimes = (dice: Dice, fields: Part): Part => (dice.chance(0.5) ? fields : {});

const ramp = (from: number, to: number): Part => ({
  keys: [
    { frame: 2, value: from },
    { frame: 8, value: to },
  ],
});

/** `gap` is the least distance between two objects at the start, in metres. */
export function withExtras(dice: Dice, part: Part, scale: number, gap: number): Part {
  if (part.type !== 'cloth' && part.type !== 'solid') return part;
  const material = {
    ...(part.material as Part),
    ...sometimes(dice, { friction: ramp(dice.between(0, 1), dice.pick([0, 1])) }),
  };
  const limit = sometimes(dice, { strainLimit: dice.decades(0.02, 0.3) });
  const thickness = sometimes(dice, { thickness: gap * dice.between(0.1, 0.8) });
  if (part.type === 'cloth') return { ...part, material: { ...material, ...limit, ...thickness } };
  if (dice.chance(0.7)) return { ...part, material };
  // A balloon takes the solid's place. Its default material bursts at about 1000 / scale Pa.
  const pressure = ramp(0, dice.between(-100, 400) / scale);
  return { ...part, type: 'cloth', pressure, material: { ...limit, ...thickness } };
}

export const sceneExtras = (dice: Dice): Part =>
  sometimes(dice, { wind: { velocity: dice.vector(dice.decades(1, 20)), turbulence: dice.between(0, 1) } });
