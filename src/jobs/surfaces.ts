import type { Surface } from '../geometry/crossings.ts';
import { dot, subtract, type Vec3 } from '../scene/vector.ts';
import type { Body, Ground } from '../sim/model/input.ts';

export function surfaceOf(body: Body, positions: Surface['positions'] = body.positions): Surface {
  return { positions, triangles: body.triangles, fixed: body.type === 'collider' };
}

/** The vertices that elements use, each once. */
export const verticesOf = (elements: Uint32Array): number[] => [...new Set(elements)];

export const heightAbove = ({ origin, normal }: Ground, point: Vec3): number => dot(subtract(point, origin), normal);
