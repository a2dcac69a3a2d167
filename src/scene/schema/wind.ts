import { z } from 'zod';
import { field, fields, nonNegative, velocity } from './fields.ts';
import { VELOCITY } from './hints.ts';
import { keyable } from './keyable.ts';

/** Seeds are 32 bits. */
const LAST_SEED = 2 ** 32 - 1;

export const windSchema = fields({
  velocity: field(keyable(velocity).default([0, 0, 0]), 'How the air moves. Still air slows what moves through it.', {
    ...VELOCITY,
    step: 0.1,
  }),
  turbulence: field(
    keyable(nonNegative.max(1)).default(0),
    "The strength of the gusts, as a share of the wind's speed.",
    {
      range: [0, 1],
    },
  ),
  seed: field(z.int().min(0).max(LAST_SEED).default(0), 'Each seed gives other gusts.', { range: [0, 100] }),
});
