import { checkLimit } from '../../scene/limits.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { type Affine, transformMesh, transformPositions } from '../../scene/transform.ts';
import type { Ties } from '../../sim/types.ts';
import { cleanUp } from './clean-up.ts';
import { unplacedVertices } from './filling.ts';
import type { LoadedMesh } from './load-mesh.ts';
import type { Note } from './note.ts';
import type { ShotObject } from './shot.ts';
import { withRepair } from './stored-repair.ts';
import type { Wires } from './wires.ts';

/** The costly part of an object, which its material and pins do not change. */
export interface Shape {
  positions: Float64Array;
  /** Where `positions` is a stored start. */
  started?: { rest: Float64Array; doublings?: Uint32Array };
  /** The vertices of the file, untouched. */
  asRead: Float64Array;
  triangles: Uint32Array;
  /** Empty unless the mesh has them. */
  tets: Uint32Array;
  /** Empty for all but cloth. */
  warp: Float64Array;
  wires: Wires;
  /** Of an animation, its shapes after the start: one for each frame, unless there is a `timing`. */
  later: Float64Array[];
  timing?: LoadedMesh['timing'];
  shown: Pick<ShotObject, 'mesh' | 'triangles' | 'bodyVertices'>;
  /** For each vertex of the file, the one of `positions` that stands for it. */
  fromFile: Uint32Array;
  notes: Note[];
  /** Of a solid with no tets of its own: its surface's vertices in the mesh's own space, and then what filling adds. */
  unplaced?: Float64Array;
  filled?: { ties: Ties; tetSize: number };
}

/** The steps from a mesh as it was read to what is simulated and what is shown. */
export function placeShape(object: MeshObject, read: LoadedMesh, toWorld: Affine): Shape {
  const local = withRepair(object, read);
  const placed = placeInWorld(local, toWorld);
  const cleaned = cleanUp(object, placed, toWorld);
  const unplaced = object.type === 'solid' && !local.mesh.tets ? unplacedVertices(local.mesh, cleaned) : undefined;
  return {
    ...cleaned,
    asRead: read.mesh.positions,
    unplaced,
    timing: local.timing,
    notes: [...(local.notes ?? []), ...cleaned.notes],
  };
}

function placeInWorld(local: LoadedMesh, toWorld: Affine): LoadedMesh {
  const mesh = transformMesh(local.mesh, toWorld);
  const later = local.later.map((frame) => transformPositions(frame, toWorld));
  for (const frame of [mesh.positions, ...later]) {
    const reach = frame.reduce((farthest, coordinate) => Math.max(farthest, Math.abs(coordinate)), 0);
    checkLimit('coordinate', reach, 'its size and transform take it out to');
  }
  return { ...local, mesh, later };
}
