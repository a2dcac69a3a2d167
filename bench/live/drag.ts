import { spanAt } from '../../src/scene/motion.ts';
import { add, scale, subtract, type Vec3 } from '../../src/scene/vector.ts';

/** The pointer's way through the `grab` example, whose ball has a radius of 0.2 m and stands on the floor at the origin. */
const WAY: { seconds: number; goal: Vec3; phase: string }[] = [
  { seconds: 1, goal: [-0.4, 0.1, -0.2], phase: 'lifted' },
  { seconds: 2, goal: [-0.3, 0.8, 0], phase: 'over the ball' },
  { seconds: 3, goal: [0, 0.6, 0], phase: 'into the ball' },
  { seconds: 4, goal: [0.05, 0.1, 0], phase: 'off the ball' },
  { seconds: 5, goal: [0.5, 0.3, 0.3], phase: 'into the floor' },
  { seconds: 6, goal: [0.5, -0.5, 0.5], phase: 'along the floor' },
  { seconds: 7, goal: [0, -0.5, 0.9], phase: 'let go' },
];

export const SECONDS = 8;
/** A corner of the sheet. */
export const VERTEX = 0;

/** Null before the grab and after it. */
export function goalAt(seconds: number): Vec3 | null {
  const { from, to, share } = spanAt(WAY, seconds);
  return from === to ? null : add(from.goal, scale(subtract(to.goal, from.goal), share));
}

export const phaseAt = (seconds: number): string => WAY.findLast((stop) => stop.seconds <= seconds)?.phase ?? 'falling';
