import { type Bounds, boundsOf } from '../src/geometry/bounds.ts';
import { add, scale, type Vec3, vectorAt } from '../src/scene/vector.ts';

/** Where an object's surface vertices are. */
export interface Pose extends Bounds {
  mean: Vec3;
}

/** For each frame number, the pose of each object by its name. */
export type Motion = Record<number, Record<string, Pose>>;

/** How far each coordinate may be from the recorded one, in metres. */
export interface Allowance {
  mean: number;
  bounds: number;
}

export interface Deviation {
  frame: number;
  object: string;
  /** Such as `max y`. */
  coordinate: string;
  metres: number;
  /** Of the allowance. */
  share: number;
}

export function poseOf(positions: Float64Array): Pose {
  const count = positions.length / 3;
  let sum: Vec3 = [0, 0, 0];
  for (let vertex = 0; vertex < count; vertex++) sum = add(sum, vectorAt(positions, vertex));
  return { mean: scale(sum, 1 / count), ...boundsOf(positions) };
}

/** The coordinate that takes the largest share of its allowance, among the recorded frames up to `lastFrame`. */
export function worstDeviation(
  simulated: Motion,
  recorded: Motion,
  allowanceAt: (frame: number) => Allowance,
  lastFrame = Infinity,
): Deviation {
  const deviations = Object.keys(recorded)
    .map(Number)
    .filter((frame) => frame <= lastFrame)
    .flatMap((frame) =>
      Object.entries(recorded[frame]).flatMap(([object, expected]) => {
        const actual = simulated[frame]?.[object];
        if (!actual) throw new Error(`The run has no "${object}" at frame ${frame}.`);
        return comparePoses(actual, expected, allowanceAt(frame)).map((found) => ({ frame, object, ...found }));
      }),
    );
  if (deviations.length === 0) throw new Error(`Nothing is recorded up to frame ${lastFrame}.`);
  return deviations.reduce((worst, next) => (next.share > worst.share ? next : worst));
}

function comparePoses(actual: Pose, expected: Pose, allowance: Allowance): Omit<Deviation, 'frame' | 'object'>[] {
  return (['mean', 'min', 'max'] as const).flatMap((measure) =>
    ['x', 'y', 'z'].map((name, axis) => {
      const difference = Math.abs(actual[measure][axis] - expected[measure][axis]);
      // NaN would lose every comparison, and so never be the worst.
      const metres = Number.isNaN(difference) ? Infinity : difference;
      const allowed = measure === 'mean' ? allowance.mean : allowance.bounds;
      return { coordinate: `${measure} ${name}`, metres, share: metres / allowed };
    }),
  );
}
