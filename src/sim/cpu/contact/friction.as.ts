// Lagged, smoothed friction (Li et al. 2020): μ N f₀(|u|), where u is the slip since the step began, in the plane of
// a contact whose normal force N is frozen. f₁ = f₀′ rises from 0 to 1 as |u| goes from 0 to ε = ε_v h.
import { EDGE_EDGE, NO_SLIP, OVERLAP_FRICTION_GAP } from '../../solver/constants';
import { cornersOf, Gap, gapOf, Pair } from '../collision/distance.as';
import { candidates } from '../collision/search.as';
import { isAtOverlap } from '../collision/thickness.as';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { narrow } from '../math/block.as';
import { clearScratch } from '../math/scratch.as';
import { cross, dot, greater, length, lesser, normalize, Vec3, vec3 } from '../math/vector.as';
import { contactDistance, direction, positions, startPositions, timeStep, traits } from '../state.as';
import { contacts, normalForce, skewOf } from './contacts.as';
import { pairStiffness } from './stiffness.as';
import { terms } from './terms.as';

/** A pair, followed by what was frozen. */
@unmanaged
export class Friction extends Pair {
  /** μ N */
  load: f64;
  wa: f64;
  wb: f64;
  wc: f64;
  wd: f64;
  nx: f64;
  ny: f64;
  nz: f64;

  @inline
  get weights(): Numbers<f64> {
    return changetype<Numbers<f64>>(changetype<usize>(this) + offsetof<Friction>('wa'));
  }

  @inline
  get normal(): Vec3 {
    return changetype<Vec3>(changetype<usize>(this) + offsetof<Friction>('nx'));
  }
}

export let frictions = unbound<Records<Friction>>();
export let frictionVelocity: f64 = 0;

/** μ, the geometric mean of the two sides', each of which blends its corners' √μ at the place of the contact. */
export function frictionCoefficient(pair: Pair, gap: Gap): f64 {
  return coefficientAt(pair, abs(gap.wb), abs(gap.wc));
}

/** Only differences are weighted, so a side with one value has exactly that. */
function coefficientAt(pair: Pair, ofB: f64, ofC: f64): f64 {
  const a = f64(traits[pair.a].frictionRoot);
  const b = f64(traits[pair.b].frictionRoot);
  const d = f64(traits[pair.d].frictionRoot);
  const towardC = d + ofC * (f64(traits[pair.c].frictionRoot) - d);
  return greater(pair.kind === EDGE_EDGE ? (a + ofB * (b - a)) * towardC : a * (towardC + ofB * (b - d)), 0);
}

/** f₁(|u|) / |u| */
export function slipSecant(size: f64, smoothing: f64): f64 {
  const ramp = size / smoothing;
  return ramp < 1 ? (2 - ramp) / smoothing : 1 / size;
}

/** Takes the load and the plane from where the pair is now. */
export function freeze(friction: Friction): void {
  clearScratch();
  const pair: Pair = friction;
  const at = cornersOf(pair, positions);
  const gap = gapOf(pair, at);
  const coefficient = frictionCoefficient(pair, gap);
  const f = greater(gap.distance / contactDistance, isAtOverlap(pair) ? OVERLAP_FRICTION_GAP : 0);
  friction.load = normalForce(coefficient * pairStiffness(pair), skewOf(pair, at), f);
  friction.normal.set(gap.normal);
  for (let corner = 0; corner < 4; corner++) friction.weights[corner] = gap.weight(corner);
}

/** Returns the number of contacts that have friction. */
export function lagFriction(_first: i32, contactCount: i32): f64 {
  let count = 0;
  for (let index = 0; index < contactCount; index++) {
    const pair = candidates[contacts[index].candidate];
    // With a share for every corner, this is zero only if a whole side is slippery.
    if (coefficientAt(pair, 0.25, 0.25) === 0) continue;
    const friction = frictions[count++];
    memory.copy(changetype<usize>(friction), changetype<usize>(pair), offsetof<Pair>());
    freeze(friction);
  }
  return count;
}

export function inPlane(normal: Vec3, v: Vec3): Vec3 {
  return v.plusScaled(normal, -dot(normal, v));
}

export function slipOf(friction: Friction): Vec3 {
  let slip = vec3(0, 0, 0);
  for (let corner = 0; corner < 4; corner++) {
    const vertex = friction.vertex(corner);
    slip = slip.plusScaled(positions[vertex] - startPositions[vertex], friction.weights[corner]);
  }
  return inPlane(friction.normal, slip);
}

/** What p adds to the slip. */
function slipByDirection(friction: Friction): Vec3 {
  let move = vec3(0, 0, 0);
  for (let corner = 0; corner < 4; corner++)
    move = move.plusScaled(direction[friction.vertex(corner)], friction.weights[corner]);
  return inPlane(friction.normal, move);
}

/**
 * The 2×2 Hessian has the eigenvalue f₁′ along the slip and f₁ / |u| across it. Neither is negative.
 * f₁′ is 0 in sliding, so Newton can throw a contact that should stick from side to side. With `caution`, one that the
 * last direction moved by as much as its slip gets f₁ / |u| both ways, which cannot overshoot.
 */
export function assembleFriction(first: i32, last: i32, caution: f64): void {
  const smoothing = frictionVelocity * timeStep;
  for (let index = first; index < last; index++) {
    clearScratch();
    const friction = frictions[index];
    const normal = friction.normal;
    const slip = slipOf(friction);
    const size = length(slip);
    const ramp = lesser(size / smoothing, 1);
    const anyTangent = abs(normal.x) < 0.5 ? vec3(1, 0, 0) : vec3(0, 1, 0);
    const across = normalize(cross(normal, ramp > NO_SLIP ? slip : anyTangent));
    const along = cross(across, normal);
    const secant = slipSecant(size, smoothing);

    const doubt = caution > 0 && ramp > NO_SLIP ? lesser(length(slipByDirection(friction)) / size, 1) : 0;
    const tangent = greater((2 * (1 - ramp)) / smoothing, doubt * secant);

    const sliding = terms[2 * index];
    const turning = terms[2 * index + 1];
    sliding.begin(friction, friction.load * secant * dot(slip, along), friction.load * tangent);
    turning.begin(friction, friction.load * secant * dot(slip, across), friction.load * secant);
    for (let corner = 0; corner < 4; corner++) {
      sliding.q[corner] = narrow(along * friction.weights[corner]);
      turning.q[corner] = narrow(across * friction.weights[corner]);
    }
  }
}

/** f₀, less a constant. */
function slipEnergy(size: f64, smoothing: f64): f64 {
  const ramp = size / smoothing;
  return ramp < 1 ? size * ramp * (1 - ramp / 3) : size - smoothing / 3;
}

export function frictionEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  const smoothing = frictionVelocity * timeStep;
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const friction = frictions[index];
    const slip = slipOf(friction);
    const after = slipEnergy(length(slip.plusScaled(slipByDirection(friction), alpha)), smoothing);
    change += friction.load * (after - slipEnergy(length(slip), smoothing));
  }
  return change;
}
