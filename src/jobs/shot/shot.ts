import type { Mesh } from '../../scene/mesh.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Affine } from '../../scene/transform.ts';
import type { Body, Ground, SimulationInput } from '../../sim/model/input.ts';
import type { Note } from './note.ts';

/** A scene with its meshes loaded: what every job works on. It holds only the enabled objects. */
export interface Shot {
  /** The name of the scene file without its ending. */
  name: string;
  /** The scene file, as an absolute path. */
  file: string;
  /** What messages call the scene: the path or example name that the user gave. */
  label: string;
  scene: Scene;
  /** One for each of `input.bodies`, in the same order. */
  objects: ShotObject[];
  grounds: ShotGround[];
  input: SimulationInput;
  cacheFolder: string;
  /** A take with this key holds the frames of this shot. */
  cacheKey: string;
}

export interface ShotObject {
  name: string;
  /** As `#rrggbb`. */
  color: string;
  toWorld: Affine;
  /** The object as the scene gives it. */
  source: MeshObject;
  /** What is simulated. Its positions are vertices `firstVertex` onward of a frame. */
  body: Body;
  firstVertex: number;
  /** What is shown and exported: the artist's mesh in world space at the start. Of a solid, only the surface. */
  mesh: Mesh;
  /** The simulated surface, in the numbers of `mesh`. */
  triangles: Uint32Array;
  /** For each vertex of `mesh`, the vertex of `body` that it follows. */
  bodyVertices: Uint32Array;
  /** Of a solid that was filled with tets: their size in metres, before the scene's detail. */
  tetSize?: number;
  /** For each vertex of the file, the vertex of `body` that stands for it. Users see and give only the file's numbers. */
  fromFile: Uint32Array;
  /** The vertices of the file, untouched. */
  asRead: Float64Array;
  notes: Note[];
}

export interface ShotGround extends Ground {
  name: string;
  color: string;
  toWorld: Affine;
  /** As the scene gives it. */
  material: object;
}

/** The positions of an object's `body` in a frame, as a view. */
export function bodyPositions({ body, firstVertex }: ShotObject, frame: Float64Array): Float64Array {
  return frame.subarray(3 * firstVertex, 3 * firstVertex + body.positions.length);
}

/** The positions of an object's `mesh` in a frame. Given a frame's velocities, it picks those. */
export function meshPositions(object: ShotObject, frame: Float64Array): Float64Array {
  return gather(bodyPositions(object, frame), object.bodyVertices);
}

export function gather(vectors: Float64Array, indices: Uint32Array): Float64Array {
  const picked = new Float64Array(3 * indices.length);
  for (let index = 0; index < indices.length; index++) {
    for (let axis = 0; axis < 3; axis++) picked[3 * index + axis] = vectors[3 * indices[index] + axis];
  }
  return picked;
}
