import type { Bounds } from '../../geometry/bounds.ts';
import type { Material } from '../model/material.ts';
import type { Model } from '../model/model.ts';
import type { DeviceInfo, GpuCounts } from '../types.ts';
import type { LastStep } from './bdf2.ts';

/** A processor with its threads, or a GPU with its pipelines. Several models can be loaded on one at once. */
export interface Device {
  readonly info: DeviceInfo;
  /** Running totals. */
  readonly counts?: GpuCounts;
  load(model: Model): Backend;
  dispose(): Promise<void>;
}

/** The state of a model's vertices, in the model's order. */
export interface VertexState {
  positions: Float64Array;
  velocities: Float64Array;
  /** How often each vertex's barrier stiffness has been doubled. */
  doublings: Uint32Array;
  /** Only under BDF2. */
  lastStep?: LastStep;
}

export interface VertexRange {
  first: number;
  end: number;
}

export interface ContactSummary {
  count: number;
  /** In metres, or Infinity if there is no contact. */
  smallestGap: number;
}

export type Preconditioner = 'mas' | 'jacobi';

export interface LinearSolution {
  iterations: number;
  converged: boolean;
  /** The direction's largest component, in metres. */
  largestMove: number;
  /** ∇E · p, in joules. */
  slope: number;
  /**
   * In m/s: the root mean square, over each body's mass, of the speed that the residual force gives in one step.
   * H is at least M / h², so this bounds the error of p / h.
   */
  residualSpeed: number;
}

/**
 * The stages of a time step on one model. A back end keeps the positions x and a direction p, and minimises
 *
 *     E(x) = ½ (x - x̃)ᵀ M (x - x̃) / h² + pins + elasticity + damping + friction + barrier.
 *
 * Only scalars come out of a stage.
 */
export interface Backend {
  write(state: VertexState): void;
  read(): Promise<VertexState>;
  /** A box round each range of vertices, at most a quarter of a millimetre too large. The ranges ascend. */
  bounds(ranges: readonly VertexRange[]): Promise<Bounds[]>;
  /** Replaces parts of the model's. The same vertices must be pinned. */
  setMaterial(changes: Partial<Material>): void;

  /**
   * Sets x̃ = x + h v + h² g and p = h v. `pinTargets` has a position for each of the model's pins.
   * `pinMoves`, if given, has a vector for each, which is its p instead. Under BDF2, `kept` is its γ.
   */
  beginStep(timeStep: number, pinTargets: Float64Array, pinMoves?: Float64Array, kept?: number): void;
  /** Sets v = (x - x₀) / h. */
  endStep(): void;
  /** Sets x = x₀. */
  abandonStep(): void;

  /** Finds the pairs that come within d̂ anywhere from x to x + p, even if each vertex strays by `margin`. */
  findCandidates(margin: number): Promise<void>;
  /** How far a vertex at x + p is, at most, from where the first move after that search ended. Only if it costs no wait. */
  stray?(): number;
  /** Picks the candidates that are within d̂ at x. */
  findContacts(): Promise<ContactSummary>;
  /** Doubles κ at vertices whose gap is small and has shrunk since the last `findContacts`. */
  stiffenBarrier(): void;
  /** Takes one doubling back from vertices whose gap is comfortable. */
  relaxBarrier(): void;
  /** Freezes the contacts' normal forces and sliding planes for friction. */
  lagFriction(): void;

  /** Evaluates ∇E and the projected Hessian H at x. If cautious, H is stiffer where the last p may have overshot friction. */
  assemble(isCautious?: boolean): Promise<void>;
  /** Solves H p = -∇E, until δ has fallen by `tolerance`. The default is the scene's. */
  solve(preconditioner: Preconditioner, tolerance?: number): Promise<LinearSolution>;
  scaleDirection(factor: number): void;
  /** The largest component of p. */
  largestMove(): Promise<number>;
  /** The largest α ≤ 1 for which nothing crosses or inverts on the way to x + α p. */
  safeStep(): Promise<number>;
  /** E(x + α p) - E(x). Candidates or contacts must have been found at x. */
  energyChange(alpha: number): Promise<number>;
  /** Sets x = x + α p. */
  move(alpha: number): void;

  dispose(): void;
}
