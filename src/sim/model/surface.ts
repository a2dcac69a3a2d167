import { collectSets, concatenate, forEachCornerPair, listAt } from './lists.ts';

/**
 * What collides. Primitives are numbered: moving triangles, fixed triangles, moving edges, fixed edges.
 * A search can therefore name the primitives that it wants by a range of numbers.
 */
export interface Surface {
  /** The vertices of the triangles, ascending. */
  points: Uint32Array;
  /** Three vertices for each primitive. An edge gives its second vertex twice. */
  primitives: Uint32Array;
  movingTriangleCount: number;
  triangleCount: number;
  movingEdgeCount: number;
}

/** Vertices below `movingCount` move. No triangle has some that do and some that do not. */
export function buildSurface(triangles: Uint32Array, vertexCount: number, movingCount: number): Surface {
  const used = new Uint8Array(vertexCount);
  for (const vertex of triangles) used[vertex] = 1;
  const points = Uint32Array.from({ length: vertexCount }, (_, vertex) => vertex).filter((vertex) => used[vertex]);

  const edgeEnds = collectSets(vertexCount, (emit) =>
    forEachCornerPair(triangles, 3, (a, b) => emit(Math.min(a, b), Math.max(a, b))),
  );
  const edges = new Uint32Array(3 * edgeEnds.items.length);
  let word = 0;
  for (const start of points)
    for (const end of listAt(edgeEnds, start)) {
      edges[word++] = start;
      edges[word++] = end;
      edges[word++] = end;
    }

  return {
    points,
    primitives: concatenate([triangles, edges]),
    movingTriangleCount: triangles.reduce((count, vertex) => count + Number(vertex < movingCount), 0) / 3,
    triangleCount: triangles.length / 3,
    movingEdgeCount: edgeEnds.starts[movingCount],
  };
}
