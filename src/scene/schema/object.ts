import { z } from 'zod';
import { angles, field, fields, limited, oneOrTriple, point, triple, velocity } from './fields.ts';
import { geometrySchema } from './geometry.ts';
import { ANGLES, PLACE, VELOCITY } from './hints.ts';
import { keyable } from './keyable.ts';
import { clothMapsSchema, solidMapsSchema } from './maps.ts';
import { clothMaterialSchema, colliderMaterialSchema, groundMaterialSchema, solidMaterialSchema } from './material.ts';
import { motionSchema } from './motion.ts';
import { pinSchema } from './pin.ts';
import { repairSchema } from './repair.ts';
import { startSchema } from './start.ts';

const nonZero = z.number().refine((factor) => factor !== 0, 'must not be zero');

export const transformSchema = fields({
  position: field(point.default([0, 0, 0]), 'Where the origin of the object goes.', PLACE),
  rotation: field(angles.default([0, 0, 0]), 'Turns about the fixed X, then Y, then Z axis.', ANGLES),
  scale: field(oneOrTriple(nonZero).default(1), 'One factor, or one for each axis. A negative factor mirrors.', {
    range: [-100, 100],
    step: 0.01,
  }),
});

const COLOR_FORMS = 'must be like "#d9534f", or red, green and blue from 0 to 1';
export const colorSchema = z.union(
  [z.string().regex(/^#([0-9a-fA-F]{3}){1,2}$/, COLOR_FORMS), triple(z.number().min(0).max(1))],
  {
    error: COLOR_FORMS,
  },
);

const typeField = <Type extends string>(type: Type): z.ZodLiteral<Type> =>
  field(z.literal(type), 'Cloth is a sheet, a solid is elastic throughout, and a collider does not give way.');

const common = {
  name: field(z.string().min(1), 'Unique in the scene. Exports and --set use it.', { widget: 'name' }),
  enabled: field(z.boolean().default(true), 'A disabled object is neither simulated nor exported.'),
  hidden: field(z.boolean().default(false), 'A hidden object is not drawn, but is simulated and exported.'),
  color: field(colorSchema.optional(), 'The colour in the viewport, in sRGB.', { label: 'Colour', widget: 'color' }),
  transform: field(transformSchema.prefault({}), 'Scales, then rotates, then moves. The result is the rest shape.', {
    reshapes: true,
  }),
};

const geometry = field(geometrySchema, 'A mesh file or a primitive.', { reshapes: true, widget: 'geometry' });
const MATERIAL_HELP = 'What the object is made of.';

const deformable = {
  velocity: field(velocity.default([0, 0, 0]), 'The velocity at the start, in world space.', {
    ...VELOCITY,
    label: 'Start velocity',
  }),
  pins: field(
    z.array(field(pinSchema, 'Vertices that are held together.', { label: 'Pin' })).default([]),
    'Vertices that are held still or moved along a path.',
    {
      widget: 'pins',
    },
  ),
  repair: field(repairSchema.optional(), 'How Repair moved its vertices to be rid of crossings at the start.', {
    reshapes: true,
    widget: 'repair',
  }),
  start: field(startSchema.optional(), 'The shape that it starts in, in place of its rest shape.', {
    label: 'Start shape',
    reshapes: true,
    widget: 'start',
  }),
};

const refusals = {
  children: 'applies only to a group',
  geometry: 'does not apply to a ground or a group',
  material: 'does not apply to a group',
  velocity: 'applies only to cloth or a solid',
  pins: 'applies only to cloth or a solid',
  repair: 'applies only to cloth or a solid',
  start: 'applies only to cloth or a solid',
  motion: 'applies only to a collider, a group or a pin',
  maps: 'applies only to cloth or a solid',
  pressure: 'applies only to cloth',
};

const cloth = fields(
  {
    type: typeField('cloth'),
    ...common,
    geometry,
    material: field(clothMaterialSchema.default({}), MATERIAL_HELP),
    maps: clothMapsSchema,
    pressure: field(
      keyable(limited('pressure')).optional(),
      'Inflates closed cloth, by so much above the air outside. Below 0 it sucks the cloth flat.',
      { unit: 'Pa', range: [-1000, 1000], step: 1, initial: 50 },
    ),
    ...deformable,
  },
  refusals,
);

const solid = fields(
  {
    type: typeField('solid'),
    ...common,
    geometry,
    material: field(solidMaterialSchema.default({}), MATERIAL_HELP),
    maps: solidMapsSchema,
    ...deformable,
  },
  refusals,
);

const groundMaterial = field(groundMaterialSchema.default({}), MATERIAL_HELP);
const ground = fields({ type: typeField('ground'), ...common, material: groundMaterial }, refusals);
const motion = field(motionSchema.optional(), 'How it moves: steadily, or from key to key.', { widget: 'motion' });
const material = field(colliderMaterialSchema.default({}), MATERIAL_HELP);
const collider = fields({ type: typeField('collider'), ...common, geometry, material, motion }, refusals);

type Leaf = typeof cloth | typeof solid | typeof collider | typeof ground;
const groupHead = z.object({ type: typeField('group'), ...common, motion });

export type SceneObject = z.output<Leaf> | (z.output<typeof groupHead> & { children: SceneObject[] });
export type MeshObject = z.output<typeof cloth | typeof solid | typeof collider>;
export type Transform = z.output<typeof transformSchema>;
export type Color = z.output<typeof colorSchema>;

const children = z.array(z.lazy(() => objectSchema)).default([]);
const group = fields(
  {
    ...groupHead.shape,
    children: field(children, 'Objects that inherit the transform of the group.', { widget: 'outliner' }),
  },
  refusals,
);

export const objectSchema: z.ZodType<SceneObject> = z.discriminatedUnion(
  'type',
  [cloth, solid, collider, ground, group],
  {
    error: ({ code }) =>
      code === 'invalid_union' ? 'must be "cloth", "solid", "collider", "ground" or "group"' : undefined,
  },
);
