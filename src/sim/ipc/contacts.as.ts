// Standard IPC's kernels. A projected Hessian enters the linear system as one term for each positive eigenvalue.
import { Corners, cornersAfter, cornersOf, Gap, gapOf, Pair, separation } from '../cpu/collision/distance.as';
import { candidates, isShadowed } from '../cpu/collision/search.as';
import { contacts, skewOf } from '../cpu/contact/contacts.as';
import { frictionCoefficient, frictions } from '../cpu/contact/friction.as';
import { pairStiffness } from '../cpu/contact/stiffness.as';
import { Term, terms } from '../cpu/contact/terms.as';
import { Numbers, unbound } from '../cpu/math/arrays.as';
import { narrow, ZERO } from '../cpu/math/block.as';
import { clearScratch } from '../cpu/math/scratch.as';
import { greater, vec3 } from '../cpu/math/vector.as';
import { contactDistance, positions } from '../cpu/state.as';
import { POINT_GROUND } from '../solver/constants';
import { edgeMollifier, logBarrier, logBarrierCurvature, logBarrierSlope } from './barrier.as';
import { IPC_TERMS } from './constants';
import { differentiate, squaredGap } from './derivatives.as';
import { decompose, zeros } from './eigen.as';
import { Stencil } from './stencil.as';

/** An eigenvalue under this share of the largest is a zero, such as a translation's, that rounding has moved. */
const ZERO_EIGENVALUE = 1e-13;

/** For each contact, how many of its IPC_TERMS it has used. */
export let ipcTermCounts = unbound<Numbers<u8>>();

/** κ e */
function mollifiedStiffness(pair: Pair, at: Corners): f64 {
  const skew = skewOf(pair, at);
  return pairStiffness(pair) * edgeMollifier(skew * skew);
}

/** ∂E/∂d, in N. */
function energySlope(pair: Pair, at: Corners, gap: Gap): f64 {
  return 2 * gap.distance * mollifiedStiffness(pair, at) * logBarrierSlope(squaredGap(gap));
}

export function assembleIpcContacts(first: i32, last: i32, termsBefore: f64): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const pair = candidates[contacts[index].candidate];
    const firstTerm = i32(termsBefore) + IPC_TERMS * index;
    const at = cornersOf(pair, positions);
    const gap = gapOf(pair, at);
    ipcTermCounts[index] = 1;
    if (pair.kind === POINT_GROUND) writeGroundTerm(terms[firstTerm], pair, at, gap);
    else ipcTermCounts[index] = u8(writeProjected(firstTerm, pair, differentiate(pair, at, gap)));
  }
}

/** A height is linear in the vertex, so this Hessian has rank one, and IPC too projects it in closed form. */
function writeGroundTerm(term: Term, pair: Pair, at: Corners, gap: Gap): void {
  const g = squaredGap(gap);
  const curvature = pairStiffness(pair) * (4 * g * logBarrierCurvature(g) + 2 * logBarrierSlope(g));
  term.begin(pair, energySlope(pair, at, gap), greater(curvature, 0));
  for (let corner = 0; corner < 4; corner++) term.q[corner] = narrow(gap.normal * gap.weight(corner));
}

/** Returns the number of terms. */
function writeProjected(firstTerm: i32, pair: Pair, stencil: Stencil): i32 {
  const size = stencil.size;
  const values = zeros(size);
  const vectors = decompose(stencil.hessian, size, values);
  let largest = 0.0;
  for (let mode = 0; mode < size; mode++) largest = greater(largest, abs(values[mode]));

  let count = 0;
  writeTerm(terms[firstTerm + count++], pair, stencil, stencil.gradient, 1, 0);
  for (let mode = 0; mode < size; mode++)
    if (values[mode] > ZERO_EIGENVALUE * largest)
      writeTerm(terms[firstTerm + count++], pair, stencil, vectors.from(mode * size), 0, values[mode]);
  return count;
}

function writeTerm(term: Term, pair: Pair, stencil: Stencil, q: Numbers<f64>, slope: f64, curvature: f64): void {
  term.begin(pair, slope, curvature);
  for (let corner = 0; corner < 4; corner++) term.q[corner] = ZERO;
  for (let place = 0; place < stencil.count; place++)
    term.q[stencil.corners[place]] = narrow(vec3(q[3 * place], q[3 * place + 1], q[3 * place + 2]));
}

/** Closes up the room that contacts left unused. Returns the number of their terms. */
export function packIpcTerms(_first: i32, contactCount: i32, termsBefore: f64): f64 {
  let count = 0;
  for (let index = 0; index < contactCount; index++) {
    const used = i32(ipcTermCounts[index]);
    const from = terms[i32(termsBefore) + IPC_TERMS * index];
    memory.copy(changetype<usize>(terms[i32(termsBefore) + count]), changetype<usize>(from), used * offsetof<Term>());
    count += used;
  }
  return count;
}

/** Gives lagged friction this barrier's normal forces. */
export function loadIpcFriction(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const friction = frictions[index];
    const at = cornersOf(friction, positions);
    const gap = gapOf(friction, at);
    friction.load = -frictionCoefficient(friction, gap) * energySlope(friction, at, gap);
  }
}

function pairEnergy(candidate: i32, alpha: f64, at: Corners, gap: Gap): f64 {
  if (gap.distance >= contactDistance || isShadowed(candidate, alpha)) return 0;
  const stiffness = mollifiedStiffness(candidates[candidate], at);
  return stiffness * contactDistance * contactDistance * logBarrier(squaredGap(gap));
}

export function ipcEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const pair = candidates[index];
    const before = cornersOf(pair, positions);
    const after = cornersAfter(pair, alpha);
    const gap = gapOf(pair, before);
    change -= pairEnergy(index, 0, before, gap);
    if (separation(pair, after, gap.normal) < contactDistance)
      change += pairEnergy(index, alpha, after, gapOf(pair, after));
  }
  return change;
}
