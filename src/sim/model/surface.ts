import { findEdges, forEachEdge } from './edges.ts';
import { findFlatPatches } from './flat-patches.ts';
import { concatenate } from './lists.ts';

/**
 * What collides. Primitives are numbered: moving triangles, fixed triangles, moving edges, fixed edges.
 * A search can therefore name the primitives that it wants by a range of numbers.
 */
export interface Surface {
  /** The vertices of the edges, ascending. */
  points: Uint32Array;
  /** Three vertices for each primitive. An edge gives its second vertex twice. */
  primitives: Uint32Array;
  /** For each triangle, its flat patch or 0. The triangles of a patch follow each other. */
  patches: Uint32Array;
  movingTriangleCount: number;
  triangleCount: number;
  movingEdgeCount: number;
}

/** Vertices below `movingCount` move, and their triangles come first. `flatness` is in metres. */
export function buildSurface(
  triangles: Uint32Array,
  rest: Float64Array,
  movingCount: number,
  flatness: number,
): Surface {
  const triangleCount = triangles.length / 3;
  const movingTriangleCount = triangles.reduce((count, vertex) => count + Number(vertex < movingCount), 0) / 3;
  const edges = findEdges(triangles);
  const { ofTriangle, isInner } = findFlatPatches(triangles, movingTriangleCount, edges, rest, flatness);
  const order = ofTriangle.map((_, triangle) => triangle).sort((a, b) => ofTriangle[a] - ofTriangle[b] || a - b);

  const edgeWords: number[] = [];
  let movingEdgeCount = 0;
  forEachEdge(edges, (start, end, edge) => {
    if (!isInner[edge]) edgeWords.push(start, end, end);
    if (start < movingCount) movingEdgeCount++;
  });

  return {
    points: Uint32Array.from(new Set(edgeWords)).sort(),
    primitives: concatenate([
      triangles.map((_, corner) => triangles[3 * order[Math.floor(corner / 3)] + (corner % 3)]),
      Uint32Array.from(edgeWords),
    ]),
    patches: order.map((triangle) => ofTriangle[triangle]),
    movingTriangleCount,
    triangleCount,
    movingEdgeCount,
  };
}
