import { firstOccurrences, setKey } from './first-occurrences.ts';

export interface Surface {
  positions: Float32Array | Float64Array;
  triangles: Uint32Array;
  /** A collider. Fixed surfaces may cross themselves and each other. */
  fixed: boolean;
}

/**
 * Several surfaces as one list of triangles. Each vertex and each edge is owned by one of the triangles round it,
 * so a search over pairs of triangles meets every pair of elements exactly once.
 */
export class TriangleSoup {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  /** For each triangle. */
  readonly isFixed: Uint8Array;
  /** For each triangle corner: whether its triangle owns the vertex there, and the edge from there to the next corner. */
  readonly ownsVertex: Uint8Array;
  readonly ownsEdge: Uint8Array;
  private readonly surfaceOfTriangle: Uint32Array;
  private readonly firstVertex = [0];
  private readonly firstTriangle = [0];

  constructor(surfaces: readonly Surface[]) {
    surfaces.forEach(({ positions, triangles }, i) => {
      this.firstVertex.push(this.firstVertex[i] + positions.length / 3);
      this.firstTriangle.push(this.firstTriangle[i] + triangles.length / 3);
    });
    const triangleCount = this.firstTriangle[surfaces.length];
    this.positions = new Float64Array(3 * this.firstVertex[surfaces.length]);
    this.triangles = new Uint32Array(3 * triangleCount);
    this.isFixed = new Uint8Array(triangleCount);
    this.surfaceOfTriangle = new Uint32Array(triangleCount);
    surfaces.forEach(({ positions, triangles, fixed }, i) => {
      const [start, end] = this.firstTriangle.slice(i, i + 2);
      this.positions.set(positions, 3 * this.firstVertex[i]);
      for (let corner = 0; corner < triangles.length; corner++)
        this.triangles[3 * start + corner] = this.firstVertex[i] + triangles[corner];
      this.isFixed.fill(Number(fixed), start, end);
      this.surfaceOfTriangle.fill(i, start, end);
    });
    // Every comparison with NaN is false, so such a surface would pass as free of crossings.
    if (!this.positions.every(Number.isFinite)) throw new RangeError('A surface has a position that is not finite');
    this.ownsVertex = vertexOwners(this.triangles, this.positions.length / 3);
    this.ownsEdge = edgeOwners(this.triangles);
  }

  /** The surface that a triangle came from, and the numbers that the surface's first vertex and triangle have here. */
  sourceOf(triangle: number): { surface: number; firstVertex: number; firstTriangle: number } {
    const surface = this.surfaceOfTriangle[triangle];
    return { surface, firstVertex: this.firstVertex[surface], firstTriangle: this.firstTriangle[surface] };
  }
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each triangle corner, the first corner at which the same edge begins, in either direction. */
export function firstCornersOfEdges(triangles: Uint32Array): Uint32Array {
  const keys = new Uint32Array(3 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++)
    setKey(keys, corner, triangles[corner], triangles[nextCorner(corner)]);
  return firstOccurrences(keys);
}

function edgeOwners(triangles: Uint32Array): Uint8Array {
  const first = firstCornersOfEdges(triangles);
  const owns = new Uint8Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) owns[first[corner]] = 1;
  return owns;
}

function vertexOwners(triangles: Uint32Array, vertexCount: number): Uint8Array {
  const isOwned = new Uint8Array(vertexCount);
  const owns = new Uint8Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    owns[corner] = 1 - isOwned[triangles[corner]];
    isOwned[triangles[corner]] = 1;
  }
  return owns;
}
