// Both back ends compile this file into their kernels, so it holds plain numbers only.
// A literal with a decimal point or an exponent is a real number there; any other is an integer.

/** f = d / d̂ below which the barrier's eigenvalue λ₁ stops growing (the paper's filter). */
export const FILTER_GAP = 0.1;

/** ε_x / (|a|² |b|²): edges within about 1.8° of parallel are mollified. */
export const PARALLEL_THRESHOLD = 1e-3;

/** f below which a vertex whose gap still shrinks gets a stiffer barrier. */
export const STIFFEN_GAP = 0.1;

/** f above which a stiffened vertex gives one doubling back each step. Its force there is 1/20 of that at STIFFEN_GAP. */
export const RELAX_GAP = 0.5;

/** The most doublings of a vertex's barrier: enough to stop a pin, and far from overflowing an f32. */
export const MAX_DOUBLINGS = 30;

/** The share of its gap that a pair keeps through one move. */
export const KEPT_GAP = 0.2;

/** f at which a pair that comes from afar is stopped, well inside the barrier, so that the next iteration feels it. */
export const LANDING_GAP = 0.5;

/** Gaps stay above this share of the coordinates' size, 4 steps of an f32, so that rounding cannot close them. */
export const CLEARANCE_FLOOR = 4.8e-7;

/** CCD advances a pair at most this often. Stopping early only shortens the move. */
export const MAX_CCD_ADVANCES = 64;

/** The share of its volume that a neo-Hookean tet keeps through one move. */
export const KEPT_VOLUME = 0.2;

/** A tet crushed below this share of its volume is not damped: its shape is no usable reference. */
export const MIN_DAMPED_VOLUME = 0.1;

/** Nodes in a domain of the MAS preconditioner. */
export const DOMAIN_SIZE = 16;

/** Added to a preconditioner block's diagonal, as a share of it, so that f32 rounding leaves it positive definite. */
export const DIAGONAL_BOOST = 2e-6;

/** Kinds of pair. The first side of a point-triangle or ground pair is one vertex, and of an edge-edge pair two. */
export const POINT_TRIANGLE = 0;
export const EDGE_EDGE = 1;
export const POINT_GROUND = 2;

export const MAX_LINEAR_ITERATIONS = 5000;
