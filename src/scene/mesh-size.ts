import { checkLimit } from './limits.ts';
import type { Mesh } from './mesh.ts';

export interface MeshSize {
  vertices: number;
  /** Its tets if it has any. Otherwise the triangles of its polygons, its segments and its points. */
  elements: number;
}

export function meshSize({ positions, faceSizes, faceVertices, tets, segments, points }: Mesh): MeshSize {
  const others = faceVertices.length - 2 * faceSizes.length + (segments?.length ?? 0) / 2 + (points?.length ?? 0);
  return { vertices: positions.length / 3, elements: tets?.length ? tets.length / 4 : others };
}

export function checkSize({ vertices, elements }: MeshSize, subject: string): void {
  checkLimit('elements', elements, subject);
  checkLimit('vertices', vertices, subject);
}

/** The meshes of one file count together. */
export function checkMeshes(meshes: Mesh[], fileName: string): void {
  const total: MeshSize = { vertices: 0, elements: 0 };
  for (const mesh of meshes) {
    const { vertices, elements } = meshSize(mesh);
    total.vertices += vertices;
    total.elements += elements;
    const corners = mesh.faceSizes.reduce((most, size) => Math.max(most, size), 0);
    checkLimit('polygonCorners', corners, `${fileName}: the mesh "${mesh.name}" has`);
  }
  checkSize(total, `${fileName}: it has`);
}
