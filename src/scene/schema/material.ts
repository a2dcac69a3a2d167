import { z } from 'zod';
import { CLOTH_PRESETS, SOLID_PRESETS } from '../materials.ts';
import { choice, field, fields, limited, nonNegative, notTiny, oneOrPair, positive } from './fields.ts';
import { decades } from './hints.ts';
import { keyable } from './keyable.ts';

const amount = limited('material', nonNegative);
const positiveAmount = limited('material', notTiny(positive));

/** Under this, rounding to single precision is a good part of the limit. */
const LEAST_STRAIN_LIMIT = 0.001;

// These fields have no defaults here, because a preset stands between them and the defaults: see resolveMaterial.
const friction = field(
  keyable(amount).optional(),
  'The Coulomb coefficient: 0 is slippery. Two surfaces use their geometric mean.',
  { range: [0, 2] },
);
const damping = field(keyable(amount).optional(), 'Calms vibration without slowing rigid motion.', {
  unit: 's',
  range: [0, 0.1],
});

const thickness = field(
  limited('thickness', nonNegative).optional(),
  'Half on each side of the surface is kept clear, in addition to the contact gap.',
  { unit: 'm', range: [0, 0.05], step: 0.0005 },
);

const clothOnly = {
  areaDensity: field(keyable(positiveAmount).optional(), 'The mass of a square metre.', decades(0.01, 10, 'kg/m²')),
  stretchStiffness: field(
    keyable(oneOrPair(positiveAmount)).optional(),
    'Resists stretching along the threads. Warp and weft may differ.',
    { ...decades(10, 1e6, 'N/m'), label: 'Stretch', axes: ['Warp', 'Weft'] },
  ),
  shearStiffness: field(keyable(amount).optional(), 'Resists the threads turning against each other.', {
    ...decades(0.1, 1e5, 'N/m'),
    label: 'Shear',
  }),
  bendStiffness: field(keyable(amount).optional(), 'Resists folding. Higher values give wider folds.', {
    ...decades(1e-8, 1, 'N·m'),
    label: 'Bend',
  }),
  strainLimit: field(
    limited('strainLimit', z.number().min(LEAST_STRAIN_LIMIT)).optional(),
    'No triangle ever stretches more than this in any direction: 0.05 allows 5%. Pins and colliders yield to it.',
    { ...decades(0.005, 1), initial: 0.05 },
  ),
};

const solidOnly = {
  youngsModulus: field(keyable(positiveAmount).optional(), 'Resists stretching and squashing.', {
    ...decades(1e3, 1e11, 'Pa'),
    label: "Young's modulus",
  }),
  poissonRatio: field(keyable(z.number().gt(-1).lt(0.5)).optional(), 'Near 0.5, the body keeps its volume.', {
    label: "Poisson's ratio",
    range: [0, 0.49],
  }),
  density: field(keyable(positiveAmount).optional(), 'The mass of a cubic metre.', decades(10, 2e4, 'kg/m³')),
  model: field(
    choice(['stable-neo-hookean', 'neo-hookean']).optional(),
    'The stable model recovers when a tet turns inside out. The other never lets one.',
  ),
};

const namesOf = <T extends object>(record: T) => Object.keys(record) as (keyof T & string)[];
const presetOf = <const Name extends string>(names: Name[]) =>
  field(choice(names).optional(), 'A material to start from. The other fields override it.', { widget: 'preset' });

const refusals = {
  ...Object.fromEntries(namesOf(clothOnly).map((key) => [key, 'applies only to cloth'])),
  ...Object.fromEntries(namesOf(solidOnly).map((key) => [key, 'applies only to a solid'])),
  damping: 'applies only to cloth or a solid',
  thickness: 'applies only to cloth or a collider',
};

export const clothMaterialSchema = fields(
  { preset: presetOf(namesOf(CLOTH_PRESETS)), friction, damping, thickness, ...clothOnly },
  refusals,
);

export const solidMaterialSchema = fields(
  { preset: presetOf(namesOf(SOLID_PRESETS)), friction, damping, ...solidOnly },
  refusals,
);

const surface = { preset: presetOf([...namesOf(CLOTH_PRESETS), ...namesOf(SOLID_PRESETS)]), friction };

export const colliderMaterialSchema = fields({ ...surface, thickness }, refusals);
export const groundMaterialSchema = fields(surface, refusals);
