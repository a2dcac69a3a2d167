import type { Mesh } from '../../scene/mesh.ts';
import { createAlembicWriter } from '../alembic/write.ts';
import type { Animation, MeshState } from '../animation.ts';
import { MemorySink } from './memory-file.ts';

/** A quad and a triangle that face +Z, with a UV seam between them and two face sets that overlap. */
export const flag: Mesh = {
  name: 'flag',
  positions: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0.5, 0),
  faceSizes: Uint32Array.of(4, 3),
  faceVertices: Uint32Array.of(0, 1, 2, 3, 1, 4, 2),
  uvs: {
    values: Float32Array.of(0, 0, 0.5, 0, 0.5, 1, 0, 1, 0.75, 0, 1, 0.5),
    indices: Uint32Array.of(0, 1, 2, 3, 4, 5, 2),
  },
  faceSets: [
    { name: 'red silk', faces: Uint32Array.of(0, 1) },
    { name: 'tip', faces: Uint32Array.of(1) },
  ],
};

/** A tetrahedron that faces outward. */
export const stone: Mesh = {
  name: 'stone',
  positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
  faceSizes: Uint32Array.of(3, 3, 3, 3),
  faceVertices: Uint32Array.of(0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2),
};

/** The mesh raised by `height`, and rising at twice that. */
export function raised(mesh: Mesh, height: number): MeshState {
  return {
    positions: mesh.positions.map((value, i) => (i % 3 === 1 ? value + height : value)),
    velocities: mesh.positions.map((_, i) => (i % 3 === 1 ? 2 * height : 0)),
  };
}

/** An archive in which all meshes are at each of the heights in turn. */
export function alembicOf(meshes: Mesh[], heights: number[], timing: Partial<Animation> = {}): Buffer {
  const sink = new MemorySink();
  const writer = createAlembicWriter({ meshes, fps: 24, firstFrame: 1, ...timing }, sink);
  for (const height of heights) writer.writeFrame(meshes.map((mesh) => raised(mesh, height)));
  writer.finish();
  return sink.bytes;
}
