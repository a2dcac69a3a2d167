import { z } from 'zod';
import { point, wholeFrame } from '../../../scene/schema/fields.ts';

const session = { id: z.int() };

export const LIVE_REQUESTS = {
  /** Replaces any session. It answers when it has ended, and leaves the edit for a recorded drag to the window. */
  live: z.strictObject({ frame: wholeFrame, record: z.boolean() }),
  /** Waits for an update with a higher number, and gives the latest. A slow window so skips updates, and builds no queue. */
  liveFrame: z.strictObject({ ...session, after: z.int().nonnegative() }),
  /** Null lets go. */
  grab: z.strictObject({ ...session, hand: z.strictObject({ vertex: z.int().nonnegative(), goal: point }).nullable() }),
  stopLive: z.strictObject({}),
};

export interface LiveFrame {
  /** Counted from 1. */
  update: number;
  frame: number;
  positions: Float32Array;
}
