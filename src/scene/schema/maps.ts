import { z } from 'zod';
import { counted } from '../counted.ts';
import { formatAmount, LIMITS } from '../limits.ts';
import { field, fields } from './fields.ts';
import { HINTS } from './hints.ts';
import { clothMaterialSchema, solidMaterialSchema } from './material.ts';

/** The material fields that each type of object can have a map of. */
export const PAINTED_FIELDS = {
  cloth: ['stretchStiffness', 'shearStiffness', 'bendStiffness', 'areaDensity', 'friction', 'damping'],
  solid: ['youngsModulus', 'density', 'friction', 'damping'],
} as const;

export type PaintedType = keyof typeof PAINTED_FIELDS;
export type PaintedField = (typeof PAINTED_FIELDS)[PaintedType][number];

/** Without these a part of the body would have no mass, or nothing to hold it together. */
const NEVER_ZERO: readonly PaintedField[] = ['stretchStiffness', 'areaDensity', 'youngsModulus', 'density'];

export const multiplierRange = (painted: PaintedField): [least: number, most: number] => [
  NEVER_ZERO.includes(painted) ? 1 / LIMITS.multiplier.most : 0,
  LIMITS.multiplier.most,
];

const MATERIAL_FIELDS = { ...clothMaterialSchema.shape, ...solidMaterialSchema.shape };

/** A map may hold millions of wrong values, so it gets one complaint, at the first. */
function mapOf(painted: PaintedField): z.ZodOptional<z.ZodArray<z.ZodNumber>> {
  const [least, most] = multiplierRange(painted);
  const isWrong = (value: number): boolean => value < least || value > most;
  const map = z.array(z.number()).superRefine((values, context) => {
    const first = values.findIndex(isWrong);
    if (first < 0) return;
    const others = values.filter(isWrong).length - 1;
    const more = others > 0 ? `. The map has ${counted(others, 'more such value')}` : '';
    const message = `must be from ${least} to ${formatAmount(most)}, not ${values[first]}${more}`;
    context.addIssue({ code: 'custom', path: [first], message });
  });
  const { label, logarithmic } = HINTS.get(MATERIAL_FIELDS[painted] as z.ZodType) ?? {};
  return field(map.optional(), `A multiplier of ${painted} for each vertex, in the order of the mesh.`, {
    label,
    logarithmic,
    range: [1e-3, 1e3],
    widget: 'none',
  });
}

function mapsOf<Type extends PaintedType>(type: Type) {
  const painted: readonly PaintedField[] = PAINTED_FIELDS[type];
  const reason = `cannot be painted. ${type === 'cloth' ? 'Cloth' : 'A solid'} takes maps of ${painted.join(', ')}`;
  const others = Object.keys(MATERIAL_FIELDS);
  const shape = Object.fromEntries(painted.map((key) => [key, mapOf(key)]));
  const maps = fields(
    shape as Record<(typeof PAINTED_FIELDS)[Type][number], ReturnType<typeof mapOf>>,
    Object.fromEntries(others.map((key) => [key, reason])),
  );
  return field(maps.optional(), 'Values that are painted on the vertices, and multiply those of the material.', {
    widget: 'maps',
  });
}

export const clothMapsSchema = mapsOf('cloth');
export const solidMapsSchema = mapsOf('solid');
