import { InputError } from '../../scene/input-error.ts';
import { LIMITS } from '../../scene/limits.ts';
import { MAX_REFINEMENT, SIZE_PER_THICKNESS, TETS_PER_CUBED_SIZE } from './lattice.ts';

/** What the choice of a size needs to know of a solid. */
export interface Bulk {
  volume: number;
  area: number;
  /** The longest side of its box. */
  width: number;
}

const MAX_TETS = LIMITS.filledTets.most;
/** The default size aims at this many tets in a round object, before its thin parts are refined. */
const DEFAULT_TETS = 4_000;
/** In a plate that is one lattice cell thick, for each square of the size on either side. */
const TETS_PER_SQUARED_SIZE = 8;

const rounded = (size: number): number => Number(size.toPrecision(2));
/** 2 V / A is the thickness of a plate. */
const sizeForThickness = ({ volume, area }: Bulk): number => (SIZE_PER_THICKNESS * 2 * volume) / area;

export function expectedTets(bulk: Bulk, size: number): number {
  const refined = Math.max(Math.min(size, sizeForThickness(bulk)), size / MAX_REFINEMENT);
  return Math.max((TETS_PER_CUBED_SIZE * bulk.volume) / size ** 3, (TETS_PER_SQUARED_SIZE * bulk.area) / refined ** 2);
}

/** From the volume alone, so thin parts add to it. `detail` divides the size, or else the default size. */
export function roughTets(volume: number, size: number | undefined, detail: number): number {
  return Math.round((size === undefined ? DEFAULT_TETS : (TETS_PER_CUBED_SIZE * volume) / size ** 3) * detail ** 3);
}

export function defaultSize(bulk: Bulk): number {
  return rounded(Math.min(Math.cbrt((TETS_PER_CUBED_SIZE * bulk.volume) / DEFAULT_TETS), 0.9 * sizeForThickness(bulk)));
}

/** Two cells across is the coarsest lattice that still has the shape. */
export const largestSize = ({ width }: Bulk): number => rounded(width / 2);

const grouped = (count: number): string => count.toLocaleString('en-US', { maximumSignificantDigits: 2 });

export function checkSize(bulk: Bulk, size: number): void {
  if (!(size > 0 && Number.isFinite(size))) throw new InputError(`the tet size must be above 0, but is ${size}`);
  if (expectedTets(bulk, size) <= MAX_TETS) return;
  let least = Math.max(size, 1e-9 * bulk.width);
  while (expectedTets(bulk, rounded(least)) > MAX_TETS) least *= 1.02;
  const advice =
    least > sizeForThickness(bulk) ? 'It is too thin for a solid: make it cloth' : `Use ${rounded(least)} m or more`;
  const expected = expectedTets(bulk, size);
  const amount = expected < 1e12 ? `about ${grouped(expected)}` : 'trillions of';
  throw new InputError(
    `a tet size of ${size} m would give ${amount} tets, and the limit is ` + `${grouped(MAX_TETS)}. ${advice}`,
  );
}

/** Thin parts add tets that the volume does not foretell. The lattice holds the air's tets too. */
export function checkLatticeCount(count: number, size: number): void {
  if (count <= 3 * MAX_TETS) return;
  throw new InputError(
    `at a tet size of ${size} m its thin parts pass the limit of ${grouped(MAX_TETS)} tets. Use a larger size, or make it cloth`,
  );
}
