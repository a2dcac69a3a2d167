import { type Bounds, boundsOf, isEmpty } from '../geometry/bounds.ts';
import { type Mesh, mayMove } from '../scene/mesh.ts';
import type { ByteSource } from './bytes.ts';
import { readMovingFile } from './moving/read.ts';
import { meshBytes, NO_SIBLINGS, readMeshes } from './read-mesh.ts';

/** A mesh as stored, before welding or triangulating. */
export interface MeshDescription {
  name: string;
  /** Its place in an Alembic or glTF hierarchy. */
  path?: string;
  vertices: number;
  faces: number;
  tets: number;
  frames: number;
  /** Of those frames, if they are evenly spaced. */
  fps?: number;
  /** The times of the file's first and last sample, if the mesh has more than one. */
  seconds?: { first: number; last: number };
  /** Those of a glTF file. */
  animations?: string[];
  /** In world space, at the start. All zero for a mesh with no vertices. */
  bounds: Bounds;
}

/** Of an Alembic archive, only the first samples are read. Of glTF, it describes the first animation. */
export function describeFile(source: ByteSource, fileName: string, sibling = NO_SIBLINGS): MeshDescription[] {
  if (!mayMove(fileName)) return readMeshes(meshBytes(source, fileName, sibling), fileName, sibling).map(describeMesh);
  const { meshes, animations, span } = readMovingFile(source, fileName, sibling);
  return meshes.map(({ path, frames, fps, meshAt }) => ({
    ...describeMesh(meshAt(-Infinity)),
    path,
    frames,
    ...(fps && { fps }),
    ...(span && frames > 1 && { seconds: { first: span.first, last: span.last } }),
    ...(animations.length > 0 && { animations }),
  }));
}

export function describeMesh({ name, positions, faceSizes, tets }: Mesh): MeshDescription {
  const bounds = boundsOf(positions);
  return {
    name,
    vertices: positions.length / 3,
    faces: faceSizes.length,
    tets: (tets?.length ?? 0) / 4,
    frames: 1,
    bounds: isEmpty(bounds) ? boundsOf([0, 0, 0]) : bounds,
  };
}
