import { createHash } from 'node:crypto';
import type { Mesh } from '../../scene/mesh.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { StoredRepair } from '../../scene/schema/repair.ts';
import type { LoadedMesh } from './load-mesh.ts';
import type { Note } from './note.ts';

const OUTDATED: Note = {
  severity: 'warning',
  message:
    'its mesh has changed since it was repaired, so that repair is not used. Repair it again, or remove the repair',
};

/** Of the vertices in single precision, so a file that is saved again with other line ends or UVs keeps its repair. */
export function meshDigest({ positions }: Pick<Mesh, 'positions'>): string {
  const rounded = Float32Array.from(positions).map((coordinate) => coordinate + 0);
  return createHash('sha256').update(rounded).digest('hex').slice(0, 16);
}

export const repairOf = (object: MeshObject): StoredRepair | undefined =>
  object.type === 'collider' ? undefined : object.repair;

export const fits = (repair: StoredRepair, mesh: Mesh): boolean =>
  repair.mesh === meshDigest(mesh) && repair.vertices.every((vertex) => 3 * vertex < mesh.positions.length);

/** Adds a repair's offsets to x, y and z for each vertex of the file. */
export function addOffsets(vectors: Float64Array, { vertices, offsets }: StoredRepair): Float64Array {
  vertices.forEach((vertex, index) => {
    for (let axis = 0; axis < 3; axis++) vectors[3 * vertex + axis] += offsets[3 * index + axis];
  });
  return vectors;
}

/** The mesh as it was read, moved by the object's repair. */
export function withRepair(object: MeshObject, loaded: LoadedMesh): LoadedMesh {
  const repair = repairOf(object);
  if (!repair) return loaded;
  if (!fits(repair, loaded.mesh)) return { ...loaded, notes: [...(loaded.notes ?? []), OUTDATED] };
  return { ...loaded, mesh: { ...loaded.mesh, positions: addOffsets(loaded.mesh.positions.slice(), repair) } };
}
