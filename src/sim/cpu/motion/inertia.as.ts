// The energy of single vertices, ½ m |x - x̃|² / h² + ½ k_pin |x - target|², and the moves of a step.
import { Numbers, Records, unbound } from '../math/arrays.as';
import { clearScratch } from '../math/scratch.as';
import { dot, length, Vec3 } from '../math/vector.as';
import { deformableCount, direction, positions, startPositions, timeStep, traits } from '../state.as';

export let gravity = unbound<Vec3>();
/** 1, unless the integrator is BDF2. */
export let inertiaScale: f64 = 0;
export let velocities = unbound<Records<Vec3>>();
/** For each pinned vertex, its place in `pinTargets`. */
export let pinPlaces = unbound<Numbers<i32>>();
export let pinTargets = unbound<Records<Vec3>>();
export let pinMoves = unbound<Records<Vec3>>();
/** See `Material`. */
export let pinReach: f64 = 0;

/** Beyond its reach a pin pulls with a constant force. The spring of that force has an energy that bounds the pin's from above. */
function pinSpring(vertex: i32): f64 {
  const stiffness = f64(traits[vertex].pinStiffness);
  if (pinReach === 0 || stiffness === 0 || vertex >= deformableCount) return stiffness;
  const lag = length(positions[vertex] - pinTargets[pinPlaces[vertex]]);
  return lag > pinReach ? (stiffness * pinReach) / lag : stiffness;
}

export function vertexStiffness(vertex: i32): f64 {
  return (inertiaScale * traits[vertex].mass) / (timeStep * timeStep) + pinSpring(vertex);
}

export function vertexGradient(vertex: i32): Vec3 {
  const meanVelocity = (positions[vertex] - startPositions[vertex]) * (1 / timeStep);
  const inertia = ((meanVelocity - velocities[vertex]) * (inertiaScale / timeStep) - gravity) * traits[vertex].mass;
  if (traits[vertex].pinStiffness === 0) return inertia;
  return inertia.plusScaled(positions[vertex] - pinTargets[pinPlaces[vertex]], pinSpring(vertex));
}

export function vertexEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    const move = direction[vertex] * alpha;
    change += dot(move, vertexGradient(vertex)) + (vertexStiffness(vertex) / 2) * dot(move, move);
  }
  return change;
}

export function beginStep(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    startPositions[vertex].set(positions[vertex]);
    direction[vertex].set(velocities[vertex] * timeStep);
  }
}

export function leadPins(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++)
    if (traits[vertex].pinStiffness > 0) direction[vertex].set(pinMoves[pinPlaces[vertex]]);
}

export function endStep(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    velocities[vertex].set((positions[vertex] - startPositions[vertex]) * (1 / timeStep));
  }
}

export function scaleDirection(first: i32, last: i32, factor: f64): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    direction[vertex].set(direction[vertex] * factor);
  }
}

export function move(first: i32, last: i32, alpha: f64): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    positions[vertex].add(direction[vertex] * alpha);
  }
}
