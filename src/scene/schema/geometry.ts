import { z } from 'zod';
import { perPair } from '../vector.ts';
import { extent, field, fields, limited, oneOrPair, oneOrTriple, positive } from './fields.ts';
import { decades, EXTENT, FRAME, type Hints } from './hints.ts';

export const FEWEST_AROUND = 8;
const segments = limited('segments', z.int().min(1));
const segmentsAround = limited('segments', z.int().min(FEWEST_AROUND));

const AROUND: Hints = { range: [8, 128] };
const kind = <Schema extends z.ZodType>(schema: Schema): Schema =>
  field(schema, 'A shape that Pliant makes, or a mesh from a file.', { label: 'Shape' });

const file = fields({
  primitive: kind(z.undefined().optional()),
  file: field(z.string().min(1), 'A mesh file, relative to the scene file.', { widget: 'meshFile' }),
  object: field(z.string().optional(), 'The one mesh to take from the file. Without it, all are taken together.', {
    label: 'Mesh',
    widget: 'meshName',
  }),
  animation: field(z.string().optional(), 'Which animation of a glTF file plays. Without it, the first does.', {
    widget: 'playback',
  }),
  startFrame: field(
    limited('frameNumber').optional(),
    "The frame at which the file's animation begins. Without it, a glTF clip begins with the shot, and others keep their times.",
    { ...FRAME, step: 1, initial: 1, widget: 'playback' },
  ),
  loop: field(z.boolean().default(false), "A collider repeats its file's animation for as long as the shot lasts.", {
    widget: 'playback',
  }),
  tetSize: field(
    positive.optional(),
    'The edge of the tets that fill a solid. Smaller bends more truly, and takes longer.',
    {
      ...decades(0.001, 10, 'm'),
      initial: 0.1,
      widget: 'tetSize',
    },
  ),
});

const ONLY_FOR_FILES = Object.fromEntries(
  ['object', 'animation', 'startFrame', 'loop', 'tetSize'].map((key) => [key, 'applies only to a file']),
);

const shape = <Keys extends z.ZodRawShape>(keys: Keys): z.ZodObject<Keys, z.core.$strict> =>
  fields(keys, { file: 'cannot go with "primitive". Give one of the two', ...ONLY_FOR_FILES });

const grid = shape({
  primitive: kind(z.literal('grid')),
  size: field(oneOrPair(extent).default(1), 'The extent along X and Z.', { ...EXTENT, axes: ['X', 'Z'] }),
  segments: field(oneOrPair(segments).default(32), 'Quads along X and Z. More give finer folds, and take longer.', {
    range: [1, 256],
    axes: ['X', 'Z'],
  }),
});

const box = shape({
  primitive: kind(z.literal('box')),
  size: field(oneOrTriple(extent).default(1), 'The extent along X, Y and Z.', EXTENT),
  segments: field(oneOrTriple(segments).optional(), 'Cells along each axis. The default is 4 along the longest.', {
    range: [1, 64],
  }),
});

const sphere = shape({
  primitive: kind(z.literal('sphere')),
  radius: field(extent.default(0.5), 'From the centre to the vertices.', EXTENT),
  segments: field(segmentsAround.default(32), 'Edges around the equator, rounded up to a multiple of 4.', AROUND),
});

const furball = shape({
  primitive: kind(z.literal('furball')),
  radius: field(extent.default(0.25), 'From the centre to the roots of the hairs.', EXTENT),
  hairLength: field(extent.default(0.25), 'From the root of a hair to its tip.', EXTENT),
  segments: field(segmentsAround.default(24), 'Edges around the equator. More give more and thinner hairs.', AROUND),
});

const cylinder = shape({
  primitive: kind(z.literal('cylinder')),
  radius: field(extent.default(0.5), 'From the Y axis to the side.', EXTENT),
  height: field(extent.default(1), 'The extent along Y.', EXTENT),
  segments: field(segmentsAround.default(24), 'Edges around the side, rounded up to a multiple of 4.', AROUND),
});

const capsule = shape({
  primitive: kind(z.literal('capsule')),
  radius: field(extent.default(0.25), 'Of the side and of the round ends.', EXTENT),
  length: field(extent.default(0.5), 'Between the centres of the round ends, along Y.', EXTENT),
  segments: field(segmentsAround.default(24), 'Edges around the side, rounded up to a multiple of 4.', AROUND),
});

const torus = shape({
  primitive: kind(z.literal('torus')),
  radius: field(extent.default(0.5), 'From the Y axis to the middle of the tube.', EXTENT),
  tubeRadius: field(extent.default(0.15), 'The radius of the tube.', EXTENT),
  segments: field(segmentsAround.default(16), 'Edges around the tube, rounded up to a multiple of 4.', AROUND),
}).refine(({ radius, tubeRadius }) => tubeRadius < radius, { path: ['tubeRadius'], error: 'must be less than radius' });

const tube = shape({
  primitive: kind(z.literal('tube')),
  topRadius: field(extent.default(0.25), 'Of the opening at +Y.', EXTENT),
  bottomRadius: field(extent.default(0.5), 'Of the opening at -Y.', EXTENT),
  height: field(extent.default(1), 'The extent along Y.', EXTENT),
  flare: field(
    z.number().min(0.1).max(10).default(1),
    '1 is a cone. More widens late like a trumpet, less early like a bell.',
    { range: [0.1, 10], logarithmic: true },
  ),
  pleats: field(z.int().min(0).default(0), 'Waves around the side, which grow from nothing at the top.', {
    range: [0, 64],
  }),
  pleatDepth: field(
    z.number().min(0).max(0.9).default(0.1),
    'How far pleats go in and out at the bottom, as a share of the radius.',
    { range: [0, 0.9] },
  ),
  segments: field(oneOrPair(segments).default([48, 24]), 'Quads around the side and down it.', {
    range: [3, 256],
    axes: ['Around', 'Down'],
  }),
})
  .refine(({ segments }) => perPair(segments)[0] >= 3, { path: ['segments'], error: 'must be at least 3 around' })
  .refine(({ segments, pleats }) => 2 * pleats <= perPair(segments)[0], {
    path: ['pleats'],
    error: 'must be at most half of the segments around',
  });

const tee = shape({
  primitive: kind(z.literal('tee')),
  width: field(extent.default(0.5), 'Of the body, along X. Each sleeve adds a third.', EXTENT),
  height: field(extent.default(0.63), 'From the neck to the hem, along Y.', EXTENT),
  neckDepth: field(z.number().min(0).max(0.5).default(0.1), 'How low the neckline is cut, as a share of the height.', {
    range: [0, 0.5],
  }),
  segments: field(oneOrPair(segmentsAround).default([24, 30]), 'Quads across the body and down it.', {
    range: [FEWEST_AROUND, 256],
    axes: ['Across', 'Down'],
  }),
});

export const geometrySchema = z.discriminatedUnion(
  'primitive',
  [file, grid, box, sphere, furball, cylinder, capsule, torus, tube, tee],
  {
    error: ({ code }) =>
      code === 'invalid_union'
        ? 'must be "grid", "box", "sphere", "furball", "cylinder", "capsule", "torus", "tube" or "tee"'
        : undefined,
  },
);

type Geometry = z.output<typeof geometrySchema>;
export type FileGeometry = z.output<typeof file>;
export type Primitive = Exclude<Geometry, { file: string }>;
export type Shape<Name> = Extract<Primitive, { primitive: Name }>;
