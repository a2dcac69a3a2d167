import type { Placement } from '../../scene/flatten.ts';
import { InputError } from '../../scene/input-error.ts';
import { DEFAULT_SURFACE, resolveMaterial } from '../../scene/materials.ts';
import type { Clock } from '../../scene/resolve-motion.ts';
import type { SceneObject } from '../../scene/schema/object.ts';
import { planeNormal } from '../../scene/transform.ts';
import { length } from '../../scene/vector.ts';
import type { Ground } from '../../sim/model/input.ts';
import { startValues } from './keyed.ts';

export function buildGround(
  { material }: Extract<SceneObject, { type: 'ground' }>,
  { toWorld, motions }: Placement,
  clock: Clock,
): Ground {
  if (motions.length > 0) {
    throw new InputError('a ground cannot move. Take it out of the group that has a motion, or use a collider');
  }
  const { origin } = toWorld;
  const normal = planeNormal(toWorld);
  // Overflow leaves a normal of zero or NaN, and the solver would go on with that.
  if (Math.round(length(normal)) !== 1 || !origin.every(Number.isFinite)) {
    throw new InputError('its scale is too small or too large to place a plane. Check its transform');
  }
  return { origin, normal, ...resolveMaterial(DEFAULT_SURFACE, startValues(material, clock)) };
}
