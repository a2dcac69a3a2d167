// Bending, ½ k (θ - θ₀)² for each hinge. As for the barrier, the Hessian is taken in the one coordinate θ: k ∇θ ∇θᵀ.
import { Numbers, Records, unbound } from '../math/arrays.as';
import { narrow, scaled, ZERO } from '../math/block.as';
import { clearScratch, temporaryBytes } from '../math/scratch.as';
import { cross, dot, length, Mat3, mat3, Vec3 } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions, startPositions } from '../state.as';
import { dampedRest, dampedStiffness } from './damping.as';

@unmanaged
class Hinge {
  start: i32;
  end: i32;
  left: i32;
  right: i32;
  restAngle: f32;
  stiffness: f32;
  damping: f32;
}

export let hinges = unbound<Records<Hinge>>();

/** The axis, and the arms to the left and right wings. */
function armsOf(hinge: Hinge, points: Records<Vec3>): Mat3 {
  const start = points[hinge.start];
  return mat3(points[hinge.end] - start, points[hinge.left] - start, points[hinge.right] - start);
}

function angleOf(arms: Mat3): f64 {
  const leftNormal = cross(arms.x, arms.y);
  return Math.atan2(-length(arms.x) * dot(leftNormal, arms.z), dot(leftNormal, cross(arms.z, arms.x)));
}

function restAngleOf(hinge: Hinge): f64 {
  if (hinge.damping === 0) return hinge.restAngle;
  return dampedRest(hinge.restAngle, angleOf(armsOf(hinge, startPositions)), hinge.damping);
}

/** ∂θ/∂wing = -|e| n / |n|². A wing that has collapsed onto the axis has no direction, and gets none. */
function wingGradient(normal: Vec3, axisLength: f64): Vec3 {
  const squared = dot(normal, normal);
  return normal * (squared > 0 ? -axisLength / squared : 0);
}

export function assembleHinges(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const hinge = hinges[index];
    const arms = armsOf(hinge, positions);
    const axisSquared = dot(arms.x, arms.x);
    const stiffness = dampedStiffness(hinge.stiffness, hinge.damping);
    const moment = stiffness * (angleOf(arms) - restAngleOf(hinge));

    const gradient = temporaryBytes<Records<Vec3>>(4 * offsetof<Vec3>());
    gradient[2].set(wingGradient(cross(arms.x, arms.y), sqrt(axisSquared)));
    gradient[3].set(wingGradient(cross(arms.z, arms.x), sqrt(axisSquared)));
    gradient[1].set(
      (gradient[2] * (-dot(arms.y, arms.x) / axisSquared)).plusScaled(gradient[3], -dot(arms.z, arms.x) / axisSquared),
    );
    gradient[0].set((gradient[1] + gradient[2] + gradient[3]) * -1);

    const vertices = changetype<Numbers<i32>>(hinge);
    for (let i = 0, next = firstBlock + 6 * index; i < 4; i++) {
      cornerGradients[firstCorner + 4 * index + i].set(gradient[i] * moment);
      for (let j = i + 1; j < 4; j++) {
        // The matrix gathers the block whose row is the lower vertex.
        const row = vertices[i] < vertices[j] ? i : j;
        const target = blocks[next++];
        target.set(ZERO, ZERO, ZERO);
        target.addOuter(scaled(narrow(gradient[row]), f32(stiffness)), narrow(gradient[i + j - row]));
      }
    }
  }
}

export function hingeEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const hinge = hinges[index];
    const arms = armsOf(hinge, positions);
    const moves = armsOf(hinge, direction);
    const angle = angleOf(arms);
    const moved = mat3(
      arms.x.plusScaled(moves.x, alpha),
      arms.y.plusScaled(moves.y, alpha),
      arms.z.plusScaled(moves.z, alpha),
    );
    const turn = angleOf(moved) - angle;
    change += dampedStiffness(hinge.stiffness, hinge.damping) * turn * (angle - restAngleOf(hinge) + turn / 2);
  }
  return change;
}
