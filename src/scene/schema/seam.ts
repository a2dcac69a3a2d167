import { z } from 'zod';
import { field, fields, limited, notTiny, positive } from './fields.ts';
import { decades } from './hints.ts';

const side = fields({
  object: field(z.string().min(1), 'The name of a cloth.'),
  vertices: field(
    z.array(z.int().nonnegative()).min(1, 'must list at least one vertex'),
    'The path, as vertex numbers in the order of the mesh, from 0.',
    { widget: 'none' },
  ),
});

export const seamSchema = fields({
  a: field(side, 'One side of the seam.'),
  b: field(side, 'The other. Its first vertex meets the first of a, so reversing it flips the seam.'),
});

export const sewingSchema = fields({
  speed: field(
    limited('speed', notTiny(positive)).default(1),
    'The fastest that the two sides of a seam are drawn together.',
    decades(0.05, 10, 'm/s'),
  ),
  weightless: field(z.boolean().default(true), 'Keeps a garment from falling until its seams are drawn in.'),
});

export type SceneSeam = z.output<typeof seamSchema>;
export type SeamSide = z.output<typeof side>;
