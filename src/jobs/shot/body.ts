import type { Placement } from '../../scene/flatten.ts';
import { startValue } from '../../scene/keyable.ts';
import { DEFAULT_CLOTH, DEFAULT_SOLID, DEFAULT_SURFACE, resolveMaterial } from '../../scene/materials.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { perPair } from '../../scene/vector.ts';
import type { Body } from '../../sim/model/input.ts';
import { startValues } from './keyed.ts';
import { buildMaps } from './maps.ts';
import { buildPin, type Stage } from './pins.ts';
import type { Shape } from './shape.ts';

/** Gives a shape the object's material, velocity, motions and pins. */
export function buildBody(object: MeshObject, shape: Shape, placement: Placement, stage: Stage): Body {
  const { positions, triangles, tets, warp, wires, later, timing } = shape;
  const thickness = object.type !== 'solid' && object.material.thickness;
  const surface = { name: object.name, positions, triangles, ...(thickness && { thickness }) };
  if (object.type === 'collider') {
    const { motions } = placement;
    const shapes = [positions, ...later].map((positions, index) => ({
      seconds: timing?.seconds[index - 1] ?? index / stage.clock.fps,
      positions,
    }));
    return {
      type: 'collider',
      ...surface,
      ...wires,
      ...(later.length > 0 && { shapes }),
      ...(timing?.period && { period: timing.period }),
      ...(motions.length > 0 && { motions }),
      ...resolveMaterial(DEFAULT_SURFACE, startValues(object.material, stage.clock)),
    };
  }

  const pins = object.pins.map((pin) => buildPin(pin, shape, placement, stage));
  const maps = buildMaps(object, shape, stage.detail);
  const deformable = { ...surface, ...shape.started, ...maps, velocity: object.velocity, pins };
  if (object.type === 'solid') {
    return {
      type: 'solid',
      ...deformable,
      ...resolveMaterial(DEFAULT_SOLID, startValues(object.material, stage.clock)),
      tets,
      ...(shape.filled && { ties: shape.filled.ties }),
    };
  }

  const material = resolveMaterial(DEFAULT_CLOTH, startValues(object.material, stage.clock));
  return {
    type: 'cloth',
    ...deformable,
    ...material,
    stretchStiffness: perPair(material.stretchStiffness),
    warp,
    ...(object.material.strainLimit && { strainLimit: object.material.strainLimit }),
    ...(object.pressure && { pressure: startValue(object.pressure, stage.clock) }),
  };
}
