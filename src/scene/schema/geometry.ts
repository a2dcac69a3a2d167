import { z } from 'zod';
import { field, fields, oneOrPair, oneOrTriple, positive } from './fields.ts';

const MAX_SEGMENTS = 2048;
const segments = z.int().min(1).max(MAX_SEGMENTS);
const segmentsAround = z.int().min(8).max(MAX_SEGMENTS);

const file = fields({
  primitive: z.undefined().optional(),
  file: field(z.string().min(1), 'A mesh file, relative to the scene file.'),
  object: field(z.string().optional(), 'The one mesh to take from the file. Without it, all are taken together.'),
});

const shape = <Shape extends z.ZodRawShape>(keys: Shape): z.ZodObject<Shape, z.core.$strict> =>
  fields(keys, { file: 'cannot go with "primitive". Give one of the two', object: 'applies only to a file' });

const grid = shape({
  primitive: z.literal('grid'),
  size: field(oneOrPair(positive).default(1), 'The extent along X and Z.', 'm'),
  segments: field(oneOrPair(segments).default(32), 'Quads along X and Z.'),
});

const box = shape({
  primitive: z.literal('box'),
  size: field(oneOrTriple(positive).default(1), 'The extent along X, Y and Z.', 'm'),
  segments: field(oneOrTriple(segments).optional(), 'Cells along each axis. The default is 4 along the longest.'),
});

const sphere = shape({
  primitive: z.literal('sphere'),
  radius: field(positive.default(0.5), 'From the centre to the vertices.', 'm'),
  segments: field(segmentsAround.default(32), 'Edges around the equator, rounded up to a multiple of 4.'),
});

const cylinder = shape({
  primitive: z.literal('cylinder'),
  radius: field(positive.default(0.5), 'From the Y axis to the side.', 'm'),
  height: field(positive.default(1), 'The extent along Y.', 'm'),
  segments: field(segmentsAround.default(24), 'Edges around the side, rounded up to a multiple of 4.'),
});

const torus = shape({
  primitive: z.literal('torus'),
  radius: field(positive.default(0.5), 'From the Y axis to the middle of the tube.', 'm'),
  tubeRadius: field(positive.default(0.15), 'The radius of the tube.', 'm'),
  segments: field(segmentsAround.default(16), 'Edges around the tube, rounded up to a multiple of 4.'),
}).refine(({ radius, tubeRadius }) => tubeRadius < radius, { path: ['tubeRadius'], error: 'must be less than radius' });

export const geometrySchema = z.discriminatedUnion('primitive', [file, grid, box, sphere, cylinder, torus], {
  error: ({ code }) =>
    code === 'invalid_union' ? 'must be "grid", "box", "sphere", "cylinder" or "torus"' : undefined,
});

export type Geometry = z.output<typeof geometrySchema>;
export type Primitive = Exclude<Geometry, { file: string }>;
