// What every stage reads. Like a shader's bindings, exported variables are set by the host, by name.

import { Records, unbound } from './math/arrays.as';
import { Block } from './math/block.as';
import { Vec3 } from './math/vector.as';

@unmanaged
export class Traits {
  mass: f32;
  pinStiffness: f32;
  barrierStiffness: f32;
  frictionRoot: f32;
}

export let movingCount: i32 = 0;
/** The moving vertices below this are of cloths and solids, and the rest of driven colliders. */
export let deformableCount: i32 = 0;
export let timeStep: f64 = 0;
export let contactDistance: f64 = 0;

export let traits = unbound<Records<Traits>>();
export let restPositions = unbound<Records<Vec3>>();
/** x₀, where the step began. */
export let startPositions = unbound<Records<Vec3>>();
export let positions = unbound<Records<Vec3>>();
/** p. It is zero at fixed vertices. */
export let direction = unbound<Records<Vec3>>();

/** The blocks of the matrix, then those that elements write for it to gather. */
export let blocks = unbound<Records<Block>>();
/** What each corner of each element adds to ∇E. */
export let cornerGradients = unbound<Records<Vec3>>();
/** Where the term that is being assembled writes in those two. */
export let firstBlock: i32 = 0;
export let firstCorner: i32 = 0;
/** Or where it writes in `terms`, if it is of rank one. */
export let firstTerm: i32 = 0;
