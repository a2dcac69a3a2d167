import { z } from 'zod';
import { field, fields } from './fields.ts';

const stored = { widget: 'start' } as const;

export const startSchema = fields({
  mesh: field(z.string(), 'A digest of the mesh that it was taken from. Another mesh starts at rest.', stored),
  positions: field(z.array(z.number()), "X, Y and Z for each simulated vertex, in the object's own space.", stored),
  doublings: field(
    z.array(z.int().nonnegative()).optional(),
    'For each of those, how often the solver had doubled the stiffness of its contacts.',
    stored,
  ),
}).refine(({ positions, doublings }) => !doublings || 3 * doublings.length === positions.length, {
  path: ['doublings'],
  error: 'must have one number for each vertex',
});

export type StoredStart = z.output<typeof startSchema>;
