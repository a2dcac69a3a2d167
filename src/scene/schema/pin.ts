import { z } from 'zod';
import { field, fields, pair, vector, wholeFrame } from './fields.ts';
import { FRAME, PLACE } from './hints.ts';
import { motionSchema } from './motion.ts';

const box = fields({
  min: field(vector, 'The corner with the lowest coordinates.', { ...PLACE, label: 'Box min' }),
  max: field(vector, 'The corner with the highest coordinates.', { ...PLACE, label: 'Box max' }),
});

const select = fields({
  box: field(box.optional(), 'Takes the vertices that start inside this box, in world space.'),
  vertices: field(z.array(z.int().nonnegative()).optional(), 'Vertex numbers in the order of the mesh, from 0.', {
    widget: 'pinSelection',
  }),
}).refine(({ box, vertices }) => !box !== !vertices, 'must have either "box" or "vertices"');

const frames = pair(wholeFrame).refine(
  ([first, last]) => last >= first,
  'must be [first, last], but ends before it begins',
);

export const pinSchema = fields({
  select: field(select, 'The vertices to hold.', { label: 'Selection', widget: 'pinSelection' }),
  motion: field(motionSchema.optional(), 'How the held vertices move. Without it they stay where they start.', {
    widget: 'motion',
  }),
  attach: field(z.string().min(1).optional(), 'The name of a collider for the held vertices to follow.', {
    label: 'Attach to',
    widget: 'attach',
  }),
  frames: field(frames.optional(), 'The first and last frame in which it holds. Without them it always does.', {
    ...FRAME,
    axes: ['First', 'Last'],
    initial: [1, 24],
  }),
}).refine(({ motion, attach }) => !(motion && attach), {
  path: ['attach'],
  error: 'cannot go with "motion". A pin follows a collider or has a motion of its own',
});

export type ScenePin = z.output<typeof pinSchema>;
export type PinSelection = z.output<typeof select>;
