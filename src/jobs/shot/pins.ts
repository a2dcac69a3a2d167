import { inBody } from '../../scene/file-numbers.ts';
import type { Placement } from '../../scene/flatten.ts';
import { type Clock, resolveMotion, secondsAt } from '../../scene/resolve-motion.ts';
import type { PinSelection, ScenePin } from '../../scene/schema/pin.ts';
import { add, scale, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Pin } from '../../sim/model/input.ts';
import type { Shape } from './shape.ts';

/** What a body needs to know of the rest of the shot. */
export interface Stage {
  clock: Clock;
  detail: number;
  /** By name, their places among the bodies. */
  colliders: Map<string, number>;
}

/** In metres. A vertex on a side of the box stays in it, although 0.1 + 0.2 rounds to more than 0.3. */
const BOX_SLACK = 1e-9;

/** An `attach` that names no collider is left out, for `check` to report. */
export function buildPin(
  pin: ScenePin,
  shape: Shape,
  { parent, motions }: Placement,
  { clock, colliders }: Stage,
): Pin {
  const vertices = selectVertices(pin.select, shape);
  const sum = vertices.reduce<Vec3>((total, vertex) => add(total, vectorAt(shape.positions, vertex)), [0, 0, 0]);
  const pivot = scale(sum, 1 / Math.max(vertices.length, 1));
  const attach = pin.attach === undefined ? undefined : colliders.get(pin.attach);
  return {
    vertices,
    motion: resolveMotion(pin.motion, clock, { pivot, space: parent }),
    ...(attach === undefined ? motions.length > 0 && { carriedBy: motions } : { attach }),
    ...(pin.frames && { holds: { from: secondsAt(clock, pin.frames[0]), until: secondsAt(clock, pin.frames[1]) } }),
  };
}

/** The selected vertices in rising order. Numbers past the end of the mesh are left out, for `check` to report. */
function selectVertices({ box, vertices = [] }: PinSelection, { positions, fromFile }: Shape): Uint32Array {
  const count = positions.length / 3;
  if (!box) return inBody(fromFile, vertices);
  const isInBox = (vertex: number): boolean =>
    vectorAt(positions, vertex).every(
      (value, axis) => value >= box.min[axis] - BOX_SLACK && value <= box.max[axis] + BOX_SLACK,
    );
  return new Uint32Array(count).map((_, vertex) => vertex).filter(isInBox);
}
