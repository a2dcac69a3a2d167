import { add, cross, dot, normalize, scale, subtract, type Vec3 } from './vector.ts';

/** A steady motion in world space. With neither part, it stands still. */
export interface Motion {
  velocity?: Vec3;
  spin?: { axis: Vec3; center: Vec3; degreesPerSecond: number };
}

/** x(t) = R(a, w t) (x₀ - c) + c + v t */
export function positionAt({ velocity, spin }: Motion, start: Vec3, seconds: number): Vec3 {
  const turned = spin
    ? add(spin.center, turn(subtract(start, spin.center), normalize(spin.axis), spin.degreesPerSecond * seconds))
    : start;
  return velocity ? add(turned, scale(velocity, seconds)) : turned;
}

/** Rodrigues' formula, right-handed. */
function turn(arm: Vec3, axis: Vec3, degrees: number): Vec3 {
  const angle = (degrees * Math.PI) / 180;
  const along = scale(axis, dot(axis, arm));
  return add(along, add(scale(subtract(arm, along), Math.cos(angle)), scale(cross(axis, arm), Math.sin(angle))));
}
