import type { Model } from './model.ts';
import { matrixBlockCount } from './sparsity.ts';
import { TERM_LIST, type Term } from './terms.ts';

/** A term that the model has elements of, and where they write their blocks and their corners' gradients. */
export interface PlacedTerm extends Term {
  count: number;
  blocksEach: number;
  start: { firstBlock: number; firstCorner: number };
}

export function elementLayout({ elements, sparsity }: Model): {
  terms: PlacedTerm[];
  blockCount: number;
  cornerCount: number;
} {
  let blockCount = matrixBlockCount(sparsity);
  let cornerCount = 0;
  const terms = TERM_LIST.filter(([name]) => elements[name].count > 0).map(([name, term]) => {
    const { count } = elements[name];
    const blocksEach = (term.corners * (term.corners - 1)) / 2;
    const start = { firstBlock: blockCount, firstCorner: cornerCount };
    blockCount += blocksEach * count;
    cornerCount += term.corners * count;
    return { ...term, count, blocksEach, start };
  });
  return { terms, blockCount, cornerCount };
}

/** For each moving vertex that is pinned, its place in the model's pins. */
export function pinPlaces({ pins, movingCount }: Model): Uint32Array {
  const places = new Uint32Array(movingCount);
  pins.forEach(({ vertex }, place) => {
    places[vertex] = place;
  });
  return places;
}

/** The arrays of the linear system that never change, under the names that the kernels of both back ends give them. */
export function sparsityArrays({ sparsity }: Model): Record<string, ArrayBufferView> {
  const { parents, mirrors, columns, blockSources, cornerSources } = sparsity;
  return {
    parents,
    mirrors,
    columns: columns.items,
    blockSourceStarts: blockSources.starts,
    blockSources: blockSources.items,
    cornerSourceStarts: cornerSources.starts,
    cornerSources: cornerSources.items,
  };
}
