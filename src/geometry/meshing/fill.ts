import { InputError } from '../../scene/input-error.ts';
import { boundsOf, widthOf } from '../bounds.ts';
import { type Assessment, review } from './assess.ts';
import { closeSurface } from './close-surface.ts';
import { cutLattice } from './cut.ts';
import { fitBoundary } from './fit.ts';
import { buildLattice } from './lattice.ts';
import { areaOf, enclosedVolume } from './measures.ts';
import { type Bulk, checkLatticeCount, checkSize, defaultSize, expectedTets, largestSize } from './size.ts';
import { SurfaceTree, type Triangles } from './surface-tree.ts';
import { runAtOnce, runStage, type Watchers, type Work } from './work.ts';

export interface FillOptions extends Watchers {
  /** The tets' edge length, in the units of the positions. Thin parts get shorter ones. */
  size?: number;
}

export interface Filling {
  positions: Float64Array;
  /** Four vertices each, with positive volume. */
  tets: Uint32Array;
  size: number;
  /** The volume that the surface encloses. */
  surfaceVolume: number;
  assessment: Assessment;
  /** Whole sentences. */
  warnings: string[];
}

/** Below this share of area × width, a volume is rounding error. */
const FLAT = 1e-7;

/**
 * Fills a surface with tets, the same bits every time. The surface may be unwelded, have holes, cross itself or be
 * inside out. The message of an InputError is a clause, to follow the name of the file or the object and a colon.
 */
export async function fillWithTets(surface: Triangles, options: FillOptions = {}): Promise<Filling> {
  const { tree, bulk, warnings } = await runStage('closing the surface', [0, 0.05], survey(surface), options);
  const asked = options.size ?? defaultSize(bulk);
  checkSize(bulk, asked);
  const size = Math.min(asked, largestSize(bulk));
  if (size < asked) warnings.push(`A tet size of ${asked} m is too large for this shape, so ${size} m was used.`);
  const lattice = buildLattice(tree, size, expectedTets(bulk, size), (count) => checkLatticeCount(count, size));
  const mesh = await runStage('filling the inside', [0.05, 0.25], lattice, options);
  await runStage('cutting at the surface', [0.25, 0.3], cutLattice(mesh), options);
  await runStage('fitting the surface', [0.3, 0.95], fitBoundary(mesh, tree, size, bulk.volume), options);
  const solid = mesh.solid();
  if (solid.tets.length === 0) throw new InputError(`a tet size of ${size} m is too large for it`);
  const checked = await runStage('checking the tets', [0.95, 1], review(solid, tree, bulk, size), options);
  return {
    ...solid,
    size,
    surfaceVolume: bulk.volume,
    assessment: checked.assessment,
    warnings: [...warnings, ...checked.warnings],
  };
}

/** The size that `fillWithTets` takes when given none. */
export function defaultTetSize(surface: Triangles): number {
  return defaultSize(runAtOnce(survey(surface)).bulk);
}

function* survey(input: Triangles): Work<{ tree: SurfaceTree; bulk: Bulk; warnings: string[] }> {
  const { surface, warnings } = yield* closeSurface(input);
  const tree = new SurfaceTree(surface);
  const bulk = {
    volume: yield* enclosedVolume(tree),
    area: areaOf(surface),
    width: widthOf(boundsOf(surface.positions)),
  };
  if (!(bulk.volume > FLAT * bulk.area * bulk.width)) {
    throw new InputError('it encloses no volume. Give it thickness, or make it cloth');
  }
  return { tree, bulk, warnings };
}
