import { z } from 'zod';
import { MOST_RUNS_SHOWN } from '../../../scene/wedging.ts';

const variation = z.strictObject({
  path: z.string().min(1).max(4096),
  values: z.array<z.ZodType<unknown>>(z.json()).min(1).max(MOST_RUNS_SHOWN),
});
const take = { takeId: z.int() };

export const WEDGE_REQUESTS = {
  /** Runs whose caches are still valid carry on from there. */
  runWedge: z.strictObject({ variations: z.array(variation).min(1).max(100) }),
  stopWedge: z.strictObject({}),
  wedgeScene: z.strictObject(take),
  wedgeFrame: z.strictObject({ ...take, frame: z.int() }),
  /** Gives the scene's cache the run's frames, if they are of the scene as it is now. */
  adoptWedgeFrames: z.strictObject(take),
};
