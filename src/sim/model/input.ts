import type { TimedValue } from '../../scene/keyable.ts';
import type { Motion } from '../../scene/motion.ts';
import type { PaintedField } from '../../scene/schema/maps.ts';
import type { Vec3 } from '../../scene/vector.ts';
import type { Ties } from '../types.ts';

/**
 * Everything that decides a simulation's result, as plain data in world space and SI units.
 * The simulator trusts it: no flat element, nothing that touches, every surface vertex above each ground.
 * An edge that starts through a triangle stays so.
 */
export interface SimulationInput {
  timeStep: number;
  gravity: Vec3;
  solver: SolverSettings;
  bodies: Body[];
  grounds: Ground[];
  /** Without it there is no air. */
  wind?: Wind;
  seams?: Seam[];
  /** Present with `seams`: the most m/s at which they close, and whether a garment has no weight until then. */
  sewing?: { speed: number; weightless: boolean };
  /** Closed surfaces that face outward, in the vertices of a frame. Each holds the `pressure` of the cloth at the place `body`. */
  inflated?: { body: number; triangles: Uint32Array }[];
  /** Values that change with time. The fields that they stand for hold the value at the start. */
  keyed?: Keyed[];
}

/** Stitches between cloths. Vertices are counted among those of all the bodies, as in a frame. */
export interface Seam {
  /** a, b and c for each stitch, which draws a to the point (1 - t) b + t c. If that is a vertex, c is b and t is 0. */
  vertices: Uint32Array;
  /** t for each stitch. */
  shares: Float64Array;
}

export interface Keyed {
  /** The way to its field in the input, such as ['bodies', 2, 'friction']. */
  path: readonly (string | number)[];
  /** At rising times. */
  keys: TimedValue[];
}

export interface Wind {
  velocity: Vec3;
  /** The root mean square of the gusts, as a share of the speed. */
  turbulence: number;
  seed: number;
}

export interface SolverSettings {
  contactDistance: number;
  tolerance: number;
  frictionVelocity: number;
  frictionIterations: number;
  linearTolerance: number;
  preconditioner: 'auto' | 'mas' | 'jacobi';
  /** Standard IPC in place of GIPC. */
  barrier?: 'ipc';
  /** In place of backward Euler. */
  integrator?: 'bdf2';
  /** Of live mode: a step is kept after so many Newton iterations, and is never tried again. */
  iterationLimit?: number;
}

export type Body = Cloth | Solid | Collider;

/** The shape in which no element is strained. */
export const restOf = (body: Body): Float64Array => (body.type !== 'collider' && body.rest) || body.positions;

interface Shape {
  name: string;
  /** The start. A vertex that no element uses stays where it is, unless it is driven. */
  positions: Float64Array;
  /** The surface that collides: three vertices for each triangle. */
  triangles: Uint32Array;
  friction: number;
}

interface Deformable extends Shape {
  /** The rest shape, where it is not the start. Read it through `restOf`. */
  rest?: Float64Array;
  /** How often each vertex's κ starts doubled. A settled body needs that to bear its weight, and so for its friction. */
  doublings?: Uint32Array;
  velocity: Vec3;
  damping: number;
  maps?: Maps;
  /** Where two pins hold one vertex, the later one wins. */
  pins: Pin[];
}

/** For a field of the material, a multiplier at each of the body's vertices. */
export type Maps = Partial<Record<PaintedField, Float64Array>>;

export interface Pin {
  vertices: Uint32Array;
  motion: Motion;
  /** The motions of the groups round its body, innermost first. They act after its own. */
  carriedBy?: Motion[];
  /** The collider that it follows, by its place among the bodies. */
  attach?: number;
  /** It holds in the steps that end after `from` and no later than `until`, in seconds. */
  holds?: { from: number; until: number };
  /** Of live mode's grip: at `leash` from its target, its force would give its whole body this acceleration. */
  soft?: { acceleration: number; leash: number };
}

export interface Cloth extends Deformable {
  type: 'cloth';
  /** Half of it lies on each side of the surface. */
  thickness?: number;
  /** For each triangle, the unit warp direction in its plane at rest. */
  warp: Float64Array;
  areaDensity: number;
  /** Along the warp and the weft. */
  stretchStiffness: readonly [number, number];
  shearStiffness: number;
  bendStiffness: number;
  /** No principal stretch reaches 1 plus this. The start must be below its `WALL`. */
  strainLimit?: number;
  /** In Pa above the outside. */
  pressure?: number;
}

export interface Solid extends Deformable {
  type: 'solid';
  /** Four vertices for each tet, in either orientation. */
  tets: Uint32Array;
  /** Of a solid whose triangles are not faces of its tets. */
  ties?: Ties;
  model: 'stable-neo-hookean' | 'neo-hookean';
  youngsModulus: number;
  poissonRatio: number;
  density: number;
}

export interface Collider extends Shape {
  type: 'collider';
  /** Half of it lies round each triangle, segment and point. */
  thickness?: number;
  /** Two vertices for each segment that is no triangle's edge. */
  segments?: Uint32Array;
  /** The vertices that collide alone. */
  points?: Uint32Array;
  /** Its shape at rising times, in seconds, before any motion. It goes straight from one to the next, and holds outside them. */
  shapes?: { seconds: number; positions: Float64Array }[];
  /** Its `shapes` repeat after so many seconds. */
  period?: number;
  /** Its own motion, then those of the groups round it. With neither these nor `shapes`, it stands still. */
  motions?: Motion[];
}

/** The half-space behind a plane. */
export interface Ground {
  origin: Vec3;
  /** Of unit length, pointing to the free side. */
  normal: Vec3;
  friction: number;
}
