// Springs with no rest length, ½ k |x_b - x_a|². One k may be negative: it is their sum that is convex (model/ties.ts).
import { Records, unbound } from '../math/arrays.as';
import { clearScratch } from '../math/scratch.as';
import { dot } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions } from '../state.as';

@unmanaged
class TieSpring {
  a: i32;
  b: i32;
  stiffness: f32;
}

export let ties = unbound<Records<TieSpring>>();

export function assembleTies(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const spring = ties[index];
    const pull = (positions[spring.b] - positions[spring.a]) * spring.stiffness;
    cornerGradients[firstCorner + 2 * index].set(pull * -1);
    cornerGradients[firstCorner + 2 * index + 1].set(pull);
    blocks[firstBlock + index].setIdentity(-spring.stiffness);
  }
}

export function tieEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const spring = ties[index];
    const arm = positions[spring.b] - positions[spring.a];
    const move = (direction[spring.b] - direction[spring.a]) * alpha;
    change += spring.stiffness * dot(move, arm.plusScaled(move, 0.5));
  }
  return change;
}
