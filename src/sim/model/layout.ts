import type { Model } from './model.ts';
import { matrixBlockCount } from './sparsity.ts';
import { BLOCK_TERMS, TERM_LIST, type Term } from './terms.ts';

/** A term that the model has elements of. */
export interface UsedTerm extends Term {
  count: number;
}

export const usedTerms = ({ elements }: Model, among = TERM_LIST): UsedTerm[] =>
  among.map(([name, term]) => ({ ...term, count: elements[name].count })).filter(({ count }) => count > 0);

/** Terms of rank one that the linear system takes along with those of the contacts. */
export interface RankOnes {
  readonly rankOneCount: number;
  assembleRankOnes(firstTerm: number): void;
}

/** The terms that have `rankOnes`, each with the number of those before it, and the number of all. */
export function rankOneLayout(model: Model): { terms: (UsedTerm & { before: number })[]; count: number } {
  let count = 0;
  const terms = usedTerms(model).flatMap((term) => {
    if (!term.rankOnes) return [];
    const before = count;
    count += term.rankOnes * term.count;
    return { ...term, before };
  });
  return { terms, count };
}

/** The room that the terms' `freeze` kernels need, by the name of the array. */
export const frozenSizes = (terms: UsedTerm[], bytesOfReal: number): Record<string, number> =>
  Object.fromEntries(
    terms.flatMap(({ freeze, count }) => (freeze ? [[freeze.array, bytesOfReal * freeze.numbers * count]] : [])),
  );

/** A term of blocks, and where its elements write those and their corners' gradients. */
export interface PlacedTerm extends UsedTerm {
  blocksEach: number;
  start: { firstBlock: number; firstCorner: number };
}

export function elementLayout(model: Model): {
  terms: PlacedTerm[];
  blockCount: number;
  cornerCount: number;
} {
  let blockCount = matrixBlockCount(model.sparsity);
  let cornerCount = 0;
  const terms = usedTerms(model, BLOCK_TERMS).map((term) => {
    const { count } = term;
    const blocksEach = (term.corners * (term.corners - 1)) / 2;
    const start = { firstBlock: blockCount, firstCorner: cornerCount };
    blockCount += blocksEach * count;
    cornerCount += term.corners * count;
    return { ...term, blocksEach, start };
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
