import type { Mesh } from '../mesh.ts';
import { cross, dot, vectorAt } from '../vector.ts';

type Polygons = Pick<Mesh, 'faceSizes' | 'faceVertices'> & { positions: ArrayLike<number> };

/** Each polygon as a fan from its first corner. */
export function fanTriangles({ faceSizes, faceVertices }: Polygons): number[][] {
  const triangles: number[][] = [];
  let first = 0;
  for (const size of faceSizes) {
    for (let i = 2; i < size; i++)
      triangles.push([first, first + i - 1, first + i].map((corner) => faceVertices[corner]));
    first += size;
  }
  return triangles;
}

/** Positive if the faces are counter-clockwise seen from outside. */
export function enclosedVolume(mesh: Polygons): number {
  return fanTriangles(mesh).reduce((sum, triangle) => {
    const [a, b, c] = triangle.map((vertex) => vectorAt(mesh.positions, vertex));
    return sum + dot(a, cross(b, c)) / 6;
  }, 0);
}
