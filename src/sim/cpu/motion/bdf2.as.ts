// BDF2 keeps a share γ of the last step's mean velocity ū and mean acceleration ā, and takes β = 1 - γ from its own end:
//   (x - x₀) / h = γ ū + β v,   (v - v₀) / h = γ ā + β a.
// That is a step of backward Euler with 1 / β² of the inertia, from the velocity γ ū + β (v₀ + γ h ā).
import { Records, unbound } from '../math/arrays.as';
import { clearScratch } from '../math/scratch.as';
import { Vec3 } from '../math/vector.as';
import { timeStep } from '../state.as';
import { velocities } from './inertia.as';

export let meanVelocities = unbound<Records<Vec3>>();
export let meanAccelerations = unbound<Records<Vec3>>();
/** v₀, while `velocities` holds the one to coast with. */
export let startVelocities = unbound<Records<Vec3>>();

export function beginBdf2(first: i32, last: i32, kept: f64): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    startVelocities[vertex].set(velocities[vertex]);
    const foreseen = velocities[vertex].plusScaled(meanAccelerations[vertex], kept * timeStep);
    velocities[vertex].set((meanVelocities[vertex] * kept).plusScaled(foreseen, 1 - kept));
  }
}

/** Follows `endStep`, which leaves (x - x₀) / h in `velocities`. */
export function endBdf2(first: i32, last: i32, kept: f64): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    const atEnd = velocities[vertex].plusScaled(meanVelocities[vertex], -kept) * (1 / (1 - kept));
    meanVelocities[vertex].set(velocities[vertex]);
    meanAccelerations[vertex].set((atEnd - startVelocities[vertex]) * (1 / timeStep));
    velocities[vertex].set(atEnd);
  }
}

export function abandonBdf2(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) velocities[vertex].set(startVelocities[vertex]);
}
