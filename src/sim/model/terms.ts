// The energies besides inertia and contact. A new one is a row here, a builder, and a file of kernels for each back end.
import { airSettings, buildAir } from './air.ts';
import { buildHinges, buildMembranes, buildTets, type Elements, MEMBRANE_NUMBERS, TET_NUMBERS } from './elements.ts';
import type { Cloth, SimulationInput, Solid } from './input.ts';
import { buildPressure } from './pressure.ts';
import { buildStitches, buildSupports } from './sewing.ts';
import { buildStrainLimits, STRAIN_LIMIT_NUMBERS } from './strain-limit.ts';
import type { TermBody, TermSettings } from './term-body.ts';
import { buildTies } from './ties.ts';

/**
 * An energy that is a sum over elements. Unless it has `rankOnes`, no gradient changes when all vertices move together.
 * The kernels read an element as a record of its vertices, then its numbers as f32.
 */
export interface Term {
  corners: number;
  numbers: number;
  /** Terms are built in the order of the table. The vertices must be the same in every step; the numbers may be keyed. */
  build(bodies: readonly TermBody[], input: SimulationInput): Elements[];
  /** Values of the kernels' variables, by name, for the step that ends at `seconds`. */
  settings?(input: SimulationInput, seconds: number): TermSettings;
  /** The kernel that fills `array` as a step begins, with so many real numbers for each element. */
  freeze?: { kernel: string; array: string; numbers: number };
  /**
   * Each element is so many terms of rank one, as a contact is, and `assemble` writes those from `firstTerm` on.
   * They have no place in the matrix, and may resist a move of all vertices together.
   */
  rankOnes?: number;
  /**
   * The kernel that writes each corner's gradient from `firstCorner` on, and from `firstBlock` on the block of the projected
   * Hessian for each two corners, in the row of the lower vertex.
   */
  assemble: string;
  /** The kernel of E(x + α p) - E(x). */
  energyChange: string;
  /** The kernel of the largest α that the energy allows. */
  limitStep?: string;
  /** An element takes a few nanoseconds, so a thread takes more of them at a time. */
  isLight?: boolean;
}

const ofCloth =
  (build: (cloth: Cloth, body: TermBody) => Elements | undefined): Term['build'] =>
  (bodies) =>
    bodies.flatMap((each) => (each.body.type === 'cloth' && build(each.body, each)) || []);

const ofSolids =
  (build: (solid: Solid, body: TermBody) => Elements | undefined): Term['build'] =>
  (bodies) =>
    bodies.flatMap((each) => (each.body.type === 'solid' && build(each.body, each)) || []);

/** Each is under the name of the kernels' array of its records. */
export const TERMS = {
  /** Three rows of the inverse rest edge matrix, μ V, λ V, damping, and 1 if the energy is logarithmic. */
  tets: {
    corners: 4,
    numbers: TET_NUMBERS,
    build: ofSolids(buildTets),
    assemble: 'assembleTets',
    energyChange: 'tetEnergyChange',
    limitStep: 'limitByInversion',
  },
  /** Two rows of the inverse rest edge matrix in (warp, weft), k_u A, k_v A, k_shear A, and damping. */
  membranes: {
    corners: 3,
    numbers: MEMBRANE_NUMBERS,
    build: ofCloth(buildMembranes),
    assemble: 'assembleMembranes',
    energyChange: 'membraneEnergyChange',
  },
  /** The edge, then the two wings. The rest angle, B |e|² / (A₁ + A₂), and damping. */
  hinges: {
    corners: 4,
    numbers: 3,
    build: ofCloth(buildHinges),
    assemble: 'assembleHinges',
    energyChange: 'hingeEnergyChange',
  },
  /** A membrane's two rows, its mean k A, the stretch at which the barrier begins, and how much farther its wall is. */
  strainLimits: {
    corners: 3,
    numbers: STRAIN_LIMIT_NUMBERS,
    build: ofCloth(buildStrainLimits),
    assemble: 'assembleStrainLimits',
    energyChange: 'strainLimitEnergyChange',
    limitStep: 'limitByStretch',
  },
  /** A triangle of closed cloth, facing outward, and the pressure behind it. */
  pressedFaces: {
    corners: 3,
    numbers: 1,
    build: buildPressure,
    assemble: 'assemblePressure',
    energyChange: 'pressureEnergyChange',
    isLight: true,
  },
  /** One of the springs that ties are made of, and its k. */
  ties: {
    corners: 2,
    numbers: 1,
    build: ofSolids((solid, body) => solid.ties && buildTies(solid, solid.ties, body.holding, body)),
    assemble: 'assembleTies',
    energyChange: 'tieEnergyChange',
    isLight: true,
  },
  /** The share of a sheet's forces that a triangle gets, and its rest area. */
  airFaces: {
    corners: 3,
    numbers: 2,
    build: buildAir,
    settings: airSettings,
    freeze: { kernel: 'freezeAirflows', array: 'airflows', numbers: 12 },
    rankOnes: 4,
    assemble: 'assembleAir',
    energyChange: 'airEnergyChange',
  },
  /** A vertex, and the edge that it is sewn to. t, the thread's strength, its first and last length, and when it has that. */
  stitches: {
    corners: 3,
    numbers: 5,
    build: buildStitches,
    settings: (_, sewingSeconds) => ({ sewingSeconds }),
    assemble: 'assembleStitches',
    energyChange: 'stitchEnergyChange',
  },
  /** A vertex of a garment that is being sewn, its weight, and until when that is borne. */
  supports: {
    corners: 1,
    numbers: 4,
    build: buildSupports,
    assemble: 'assembleSupports',
    energyChange: 'supportEnergyChange',
    isLight: true,
  },
} satisfies Record<string, Term>;

export type TermName = keyof typeof TERMS;

export const TERM_LIST = Object.entries(TERMS) as [TermName, Term][];

/** Those that write blocks of the matrix. */
export const BLOCK_TERMS = TERM_LIST.filter(([, { rankOnes }]) => !rankOnes);

export const perTerm = <Value>(make: (term: Term, name: TermName) => Value): Record<TermName, Value> =>
  Object.fromEntries(TERM_LIST.map(([name, term]) => [name, make(term, name)])) as Record<TermName, Value>;
