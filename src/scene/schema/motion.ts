import { z } from 'zod';
import { length } from '../vector.ts';
import { angles, choice, field, fields, limited, point, vector, velocity } from './fields.ts';
import { ANGLES, FRAME, PLACE, VELOCITY } from './hints.ts';
import { risingFrames } from './keyable.ts';

const spin = fields({
  axis: field(
    vector.refine((axis) => length(axis) > 0, 'must not be zero'),
    'The direction to turn about, right-handed.',
    { range: [-1, 1], initial: [0, 1, 0] },
  ),
  center: field(point.default([0, 0, 0]), 'A point on the axis, in world space.', { ...PLACE, label: 'Centre' }),
  degreesPerSecond: field(limited('spin'), 'How fast to turn.', {
    label: 'Rate',
    unit: '°/s',
    range: [-1440, 1440],
    step: 1,
    initial: 90,
  }),
});

const key = fields({
  frame: field(limited('frameNumber'), 'The frame at which the offsets are reached.', {
    ...FRAME,
    step: 1,
    initial: 1,
  }),
  position: field(point.default([0, 0, 0]), 'The shift from the starting pose, in the space of the parent.', PLACE),
  rotation: field(angles.default([0, 0, 0]), 'The turn from the starting pose. 0 to 360 is a full turn.', ANGLES),
  ease: field(choice(['linear', 'smooth']).default('linear'), 'Smooth starts and stops gently, up to the next key.'),
});

const keys = z.array(field(key, 'A pose at a frame.', { label: 'Key' })).superRefine(risingFrames);

export const motionSchema = fields({
  velocity: field(velocity.optional(), 'A steady velocity in world space.', VELOCITY),
  spin: field(spin.optional(), 'A steady turn in world space.', { widget: 'spin' }),
  keys: field(keys.optional(), 'Poses at frames. The first holds before it, and the last after it.'),
}).refine(({ velocity, spin, keys }) => !(keys?.length && (velocity || spin)), {
  path: ['keys'],
  error: 'cannot go with "velocity" or "spin". A motion is steady or keyed',
});

/** A motion as the scene gives it. */
export type SceneMotion = z.output<typeof motionSchema>;
