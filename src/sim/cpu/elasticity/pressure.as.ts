// E = -p V. Each triangle takes its share as the volume that it sweeps, which needs no origin.
// The Hessian of V is indefinite at every triangle and is left out: the membrane's tension is what holds the pressure.
import { Records, unbound } from '../math/arrays.as';
import { ZERO } from '../math/block.as';
import { clearScratch } from '../math/scratch.as';
import { cross, dot } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions } from '../state.as';

/** Anticlockwise, seen from outside. */
@unmanaged
class PressedFace {
  a: i32;
  b: i32;
  c: i32;
  pressure: f32;
}

export let pressedFaces = unbound<Records<PressedFace>>();

export function assemblePressure(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const face = pressedFaces[index];
    const normal = cross(positions[face.b] - positions[face.a], positions[face.c] - positions[face.a]);
    for (let corner = 0; corner < 3; corner++) {
      cornerGradients[firstCorner + 3 * index + corner].set(normal * (-f64(face.pressure) / 6));
      blocks[firstBlock + 3 * index + corner].set(ZERO, ZERO, ZERO);
    }
  }
}

/** The swept volume is the centre's move times the mean of the area vector on the way. */
export function pressureEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const face = pressedFaces[index];
    const moveB = (direction[face.b] - direction[face.a]) * alpha;
    const moveC = (direction[face.c] - direction[face.a]) * alpha;
    const halfwayB = (positions[face.b] - positions[face.a]).plusScaled(moveB, 0.5);
    const halfwayC = (positions[face.c] - positions[face.a]).plusScaled(moveC, 0.5);
    const meanNormal = cross(halfwayB, halfwayC).plusScaled(cross(moveB, moveC), 1.0 / 12);
    const moves = direction[face.a] + direction[face.b] + direction[face.c];
    change -= (face.pressure * alpha * dot(moves, meanNormal)) / 6;
  }
  return change;
}
