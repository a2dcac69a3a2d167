import type { Mesh } from '../scene/mesh.ts';
import { cross, dot, normalize, subtract, type Vec3, vectorAt } from '../scene/vector.ts';
import { clipEars, type Point2 } from './ear-clipping.ts';
import { polygonNormal } from './normals.ts';

export interface Triangulation {
  /** Three vertices for each triangle, wound like its polygon. */
  triangles: Uint32Array;
  /** For each triangle corner, its index in `faceVertices`, and so in `uvs.indices`. */
  corners: Uint32Array;
  /** The polygon that each triangle came from. */
  faces: Uint32Array;
}

type Polygons = Pick<Mesh, 'positions' | 'faceSizes' | 'faceVertices'>;

/** Cuts each polygon of n corners into n - 2 triangles. None is flat or flipped unless the polygon itself is at fault. */
export function triangulate(mesh: Polygons): Triangulation {
  const { faceSizes, faceVertices } = mesh;
  const count = faceSizes.reduce((sum, size) => sum + Math.max(size - 2, 0), 0);
  const corners = new Uint32Array(3 * count);
  const faces = new Uint32Array(count);
  let start = 0;
  let written = 0;
  faceSizes.forEach((size, face) => {
    if (size >= 3) {
      faces.fill(face, written / 3, written / 3 + size - 2);
      for (const corner of size === 3 ? [0, 1, 2] : clipEars(flatten(mesh, start, size)))
        corners[written++] = start + corner;
    }
    start += size;
  });
  return { triangles: corners.map((corner) => faceVertices[corner]), corners, faces };
}

const normal = new Float64Array(3);

/** The polygon in its own plane, counter-clockwise. */
function flatten({ positions, faceVertices }: Polygons, start: number, size: number): Point2[] {
  polygonNormal(positions, faceVertices, start, size, normal);
  const w: Vec3 = normal.some((component) => component !== 0) ? normalize(vectorAt(normal, 0)) : [0, 0, 1];
  const u = normalize(cross(Math.abs(w[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0], w));
  const v = cross(w, u);
  const origin = vectorAt(positions, faceVertices[start]);
  const points: Point2[] = [];
  for (let corner = start; corner < start + size; corner++) {
    const offset = subtract(vectorAt(positions, faceVertices[corner]), origin);
    points.push({ x: dot(offset, u), y: dot(offset, v) });
  }
  return points;
}
