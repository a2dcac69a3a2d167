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

/** CCD stops advancing a pair once it is within this share of the gap that it must keep. */
export const CCD_SLACK = 0.1;

/** Gaps stay above this share of the coordinates' size, which is more than rounding both sides to f32 can close. */
export const CLEARANCE_FLOOR = 2.4e-7;

/** The largest f of that floor, so that the barrier always has room above it. */
export const MAX_FLOOR_GAP = 0.25;

/** A pair on the floor keeps this share of its gap. With all of it kept, rounding would stop it from sliding. */
export const FLOOR_CREEP = 0.99;

/** The barrier stiffens within this many floors, if that is wider than STIFFEN_GAP. */
export const FLOOR_MARGIN = 1.5;

/** A box grows by this share of its coordinates, twice the rounding of an f32. */
export const BOX_PADDING = 2.4e-7;

/** CCD advances a pair at most this often. Stopping early only shortens the move. */
export const MAX_CCD_ADVANCES = 64;

/**
 * The share of their distance along a sheet that two parts of it keep as thickness. Round a fold that is as tight as
 * its thickness allows, a chord is at least 2 / π of its arc, so this resists no such fold.
 */
export const KEPT_SPAN = 0.6;

/** f below which a pair that begins a step counts as lying in its thickness. The barrier lets none end a step so near. */
export const OVERLAP_BELOW = 1e-3;

/** The f that such a pair is given if its sides face each other: STIFFEN_GAP, so that any loss stiffens its barrier. */
export const OVERLAP_GAP = 0.1;

/** The least f of the oblique pairs round it. They are many times more, and would push and rub against its parting. */
export const OBLIQUE_OVERLAP_GAP = 2.0;

/** In an overlap, friction takes its load at this f or more, as at rest. That at OVERLAP_GAP is a thousandfold. */
export const OVERLAP_FRICTION_GAP = 0.95;

/** Two sides face each other if this share of their distance is along their common normal: within 18°. */
export const FACING = 0.95;

/** Words of a `Shell`. */
export const SHELL_WORDS = 10;

/** The share of its volume that a neo-Hookean tet keeps through one move. */
export const KEPT_VOLUME = 0.2;

/** Halvings that find that step, to 3%. */
export const VOLUME_BISECTIONS = 5;

/** The share of its room under the strain limit that a triangle keeps through one move. */
export const KEPT_STRETCH_ROOM = 0.5;

/** A triangle that comes from afar is stopped this share of the way through that barrier, so that the next iteration feels it. */
export const STRETCH_LANDING = 0.6;

/** Halvings that find that step, to 6% of one as short as 1e-6. */
export const STRETCH_BISECTIONS = 8;

/** Jacobi's method stops when what is off the diagonal is this share of the diagonal: the rounding of an f32. */
export const JACOBI_TOLERANCE = 1e-7;
export const MAX_JACOBI_ROTATIONS = 24;

/** A slip below this share of the smoothing distance has no direction. */
export const NO_SLIP = 1e-6;

/** A tet crushed below this share of its volume is not damped: its shape is no usable reference. */
export const MIN_DAMPED_VOLUME = 0.1;

/** In kg/m³, at sea level and 15 °C. */
export const AIR_DENSITY = 1.225;

/** C_n: the drag coefficient of a flat plate that faces the air. */
export const PRESSURE_COEFFICIENT = 1.2;

/** C_t: that of cloth edge on, for both its sides. It is above a smooth plate's, for the ripples that a mesh lacks. */
export const SKIN_COEFFICIENT = 0.04;

/** The share of the pressure of a step's own tilt that is resisted. More calms ripples, and flutter with them. */
export const TILT_DAMPING = 0.5;

/** In metres. Gusts repeat after 2³² of the GPU's cells. */
export const GUST_PERIOD = 1048576;

/** In metres: how far a closed stitch stretches before it yields. It keeps a crowded corner of several panels under 2 mm. */
export const THREAD_GIVE = 0.001;

/** A solve that is cut off here still gives a direction of descent, but cannot end a step. */
export const MAX_LINEAR_ITERATIONS = 5000;

/** Nodes in a domain of the MAS preconditioner. */
export const DOMAIN_SIZE = 16;

/** Added to a preconditioner block's diagonal, as a share of it, so that f32 rounding leaves it positive definite. */
export const DIAGONAL_BOOST = 2e-6;

/** Kinds of pair. The first side of a point-triangle or ground pair is one vertex, and of an edge-edge pair two. */
export const POINT_TRIANGLE = 0;
export const EDGE_EDGE = 1;
export const POINT_GROUND = 2;
