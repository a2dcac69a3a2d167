import { dot, length, subtract, vectorAt } from '../../scene/vector.ts';
import { DOMAIN_SIZE } from '../solver/constants.ts';
import { collectSets, forEachCornerPair, type Lists } from './lists.ts';

/**
 * Orders the vertices that the cells use so that each run of 16, 16², 16³ … is a compact, connected patch.
 * Those runs are the domains of the MAS preconditioner, and they keep neighbours close in memory.
 */
export function orderIntoPatches(positions: Float64Array, cells: Uint32Array, cellSize: number): Uint32Array {
  const vertexCount = positions.length / 3;
  const neighbours = collectSets(vertexCount, (emit) =>
    forEachCornerPair(cells, cellSize, (a, b) => {
      emit(a, b);
      emit(b, a);
    }),
  );
  const order = Uint32Array.from({ length: vertexCount }, (_, vertex) => vertex).filter(
    (vertex) => neighbours.starts[vertex + 1] > neighbours.starts[vertex],
  );
  const walker = new PatchWalker(neighbours);
  const keys = new Float64Array(vertexCount);

  const bisect = (patch: Uint32Array): void => {
    if (patch.length <= DOMAIN_SIZE) return;
    // Cut between the two ends of the patch by hop count, and settle ties by place along the line between them.
    const oneEnd = walker.walk(patch, patch[0]);
    const otherEnd = walker.walk(patch, oneEnd);
    const origin = vectorAt(positions, oneEnd);
    const axis = subtract(vectorAt(positions, otherEnd), origin);
    const hopsPerSquareMetre = (2 * walker.hops[otherEnd]) / (length(axis) ** 2 || 1);
    for (const vertex of patch)
      keys[vertex] =
        walker.hops[vertex] + hopsPerSquareMetre * dot(subtract(vectorAt(positions, vertex), origin), axis);
    walker.walk(patch, otherEnd);
    for (const vertex of patch) keys[vertex] -= walker.hops[vertex];
    patch.sort((a, b) => keys[a] - keys[b] || a - b);

    let run = DOMAIN_SIZE;
    while (run * DOMAIN_SIZE < patch.length) run *= DOMAIN_SIZE;
    const cut = run * Math.max(1, Math.round(patch.length / run / 2));
    bisect(patch.subarray(0, cut));
    bisect(patch.subarray(cut));
  };
  bisect(order);
  return order;
}

const UNVISITED = -1;

/** Breadth-first search that stays inside a patch. */
class PatchWalker {
  readonly hops: Int32Array;
  private readonly queue: Uint32Array;

  constructor(private readonly neighbours: Lists) {
    this.hops = new Int32Array(neighbours.starts.length);
    this.queue = new Uint32Array(neighbours.starts.length);
  }

  /** Fills `hops` from `source` and returns the farthest vertex. Pieces that are cut off count as lying beyond. */
  walk(patch: Uint32Array, source: number): number {
    const { hops, queue } = this;
    const { starts, items } = this.neighbours;
    for (const vertex of patch) hops[vertex] = UNVISITED;
    hops[source] = 0;
    queue[0] = source;
    for (let head = 0, tail = 1, unseen = 0; tail < patch.length; head++) {
      if (head === tail) {
        while (hops[patch[unseen]] !== UNVISITED) unseen++;
        hops[patch[unseen]] = hops[queue[tail - 1]] + 1;
        queue[tail++] = patch[unseen];
      }
      const vertex = queue[head];
      for (let place = starts[vertex]; place < starts[vertex + 1]; place++) {
        if (hops[items[place]] !== UNVISITED) continue;
        hops[items[place]] = hops[vertex] + 1;
        queue[tail++] = items[place];
      }
    }
    return queue[patch.length - 1];
  }
}
