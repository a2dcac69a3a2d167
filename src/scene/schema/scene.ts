import { z } from 'zod';
import { excess } from '../limits.ts';
import { choice, field, fields, limited, notTiny, positive, triple, wholeFrame } from './fields.ts';
import { decades, FRAME } from './hints.ts';
import { objectSchema } from './object.ts';
import { seamSchema, sewingSchema } from './seam.ts';
import { windSchema } from './wind.ts';

export const SCENE_VERSION = 1;

const time = fields({
  fps: field(
    limited('fps', positive.min(0.001)).default(24),
    'Frames in a second. It may be fractional, such as 24000/1001.',
    {
      label: 'Frame rate',
      unit: 'fps',
      range: [1, 120],
    },
  ),
  start: field(wholeFrame.default(1), 'The frame that shows the initial state.', { ...FRAME, label: 'Start frame' }),
  end: field(wholeFrame.default(120), 'The last frame.', { ...FRAME, label: 'End frame' }),
  substeps: field(
    limited('substeps', z.int().min(1)).default(4),
    'Time steps in a frame. More give livelier, more exact motion.',
    {
      range: [1, 32],
    },
  ),
})
  .refine(({ start, end }) => end >= start, {
    path: ['end'],
    // Either may be a default that the file does not show.
    error: ({ input }) => {
      const { start, end } = input as { start: number; end: number };
      return `is ${end}, and must not be before time.start, which is ${start}`;
    },
  })
  .superRefine(({ fps, start, end, substeps }, context) => {
    // What follows from a number that is itself refused would only mislead.
    if (context.issues.length > 0) return;
    const overs = { end: excess('frames', end - start + 1), fps: excess('stepSeconds', 1 / (fps * substeps)) };
    for (const [key, over] of Object.entries(overs))
      if (over) context.addIssue({ code: 'custom', path: [key], message: `gives ${over}` });
  });

const solver = fields({
  contactDistance: field(
    limited('contactDistance', notTiny(positive)).default(0.001),
    'Surfaces start to push each other away at this gap.',
    decades(1e-5, 0.1, 'm'),
  ),
  tolerance: field(
    positive.default(0.01),
    'A step is solved once no velocity would change by more.',
    decades(1e-4, 1, 'm/s'),
  ),
  frictionVelocity: field(
    limited('speed', notTiny(positive)).default(1e-4),
    'Sliding that is slower than this counts as sticking.',
    decades(1e-5, 0.1, 'm/s'),
  ),
  frictionIterations: field(
    limited('frictionIterations', z.int().min(1)).default(1),
    'Times that a step is solved with updated friction forces.',
    {
      range: [1, 10],
    },
  ),
  linearTolerance: field(
    positive.lt(1).default(1e-4),
    'The share of its residual at which a linear solve stops.',
    decades(1e-10, 0.1),
  ),
  preconditioner: field(choice(['auto', 'mas', 'jacobi']).default('auto'), 'How linear solves are sped up.'),
  barrier: field(
    choice(['gipc', 'ipc']).default('gipc'),
    'The energy that keeps surfaces apart. ipc is a slower baseline, for the CPU only.',
  ),
  integrator: field(
    choice(['euler', 'bdf2']).default('euler'),
    'euler calms motion. bdf2 keeps it lively, so that things bounce.',
  ),
});

export const sceneSchema = fields({
  $schema: field(z.string().optional(), 'Where an editor finds the JSON Schema of scenes.', { widget: 'none' }),
  version: field(z.literal(SCENE_VERSION), 'The version of the scene format.'),
  time: field(time.prefault({}), 'The frame range and the time step.'),
  gravity: field(
    triple(limited('gravity')).default([0, -9.81, 0]),
    'The acceleration of everything that is free. Y is up.',
    {
      unit: 'm/s²',
      range: [-30, 30],
      step: 0.1,
    },
  ),
  wind: field(windSchema.optional(), 'Air that pushes cloths and solids, and slows them. Without it there is none.', {
    initial: { velocity: [5, 0, 0], turbulence: 0.2 },
  }),
  detail: field(
    positive.default(1),
    'Multiplies the segments of cloths and solids that are primitives, and divides tet sizes.',
    {
      range: [0.25, 8],
      step: 0.25,
      reshapes: true,
    },
  ),
  sewing: field(sewingSchema.prefault({}), 'How seams close.', { advanced: true }),
  solver: field(solver.prefault({}), 'Accuracy against speed.', { advanced: true }),
  objects: field(z.array(objectSchema), 'What is in the scene.', { widget: 'outliner' }),
  seams: field(z.array(seamSchema).optional(), 'Pairs of vertex paths to sew together.', { widget: 'seams' }),
});

export const SCENE_KEYS: readonly string[] = Object.keys(sceneSchema.shape);

/** A scene with its defaults filled in. */
export type Scene = z.output<typeof sceneSchema>;
