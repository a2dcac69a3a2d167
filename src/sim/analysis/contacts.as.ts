// What each of the solver's contacts is, and what it does.
import { Corners, cornersOf, Gap, gapOf, Pair } from '../cpu/collision/distance.as';
import { candidates } from '../cpu/collision/search.as';
import { filteredCurvature } from '../cpu/contact/barrier.as';
import { contacts, normalForce, skewOf } from '../cpu/contact/contacts.as';
import { frictionCoefficient, frictionVelocity, inPlane, slipSecant } from '../cpu/contact/friction.as';
import { pairStiffness } from '../cpu/contact/stiffness.as';
import { Numbers, Records, unbound } from '../cpu/math/arrays.as';
import { clearScratch } from '../cpu/math/scratch.as';
import { length, Vec3, vec3 } from '../cpu/math/vector.as';
import { velocities } from '../cpu/motion/inertia.as';
import { contactDistance, positions } from '../cpu/state.as';
import { EDGE_EDGE, FILTER_GAP, POINT_GROUND } from '../solver/constants';
import { largestEigenvalue } from './spectra.as';

/** The barrier has no value where the sides touch, or under a ground, as a faulty start frame can. This f stands in. */
const TOUCHING_GAP = 1e-6;

/** In the order of `CONTACT_KINDS`. */
enum Kind {
  PointTriangle,
  EdgeEdge,
  PointEdge,
  PointPoint,
  NearlyParallel,
  PointGround,
}

/** `READING` in records.ts says what each number is. */
@unmanaged
class Reading {
  a: f64;
  b: f64;
  c: f64;
  d: f64;
  px: f64;
  py: f64;
  pz: f64;
  nx: f64;
  ny: f64;
  nz: f64;
  kind: f64;
  gap: f64;
  kappa: f64;
  s: f64;
  f: f64;
  force: f64;
  eigenvalue: f64;
  filtered: f64;
  frictionCoefficient: f64;
  frictionForce: f64;
  slipSpeed: f64;
  sticking: f64;
  shareA: f64;
  shareB: f64;
  shareC: f64;
  shareD: f64;

  @inline
  get shares(): Numbers<f64> {
    return changetype<Numbers<f64>>(changetype<usize>(this) + offsetof<Reading>('shareA'));
  }

  @inline
  get vertices(): Numbers<f64> {
    return changetype<Numbers<f64>>(this);
  }

  @inline
  get point(): Vec3 {
    return changetype<Vec3>(changetype<usize>(this) + offsetof<Reading>('px'));
  }

  @inline
  get normal(): Vec3 {
    return changetype<Vec3>(changetype<usize>(this) + offsetof<Reading>('nx'));
  }
}

export let readings = unbound<Records<Reading>>();

export function readContacts(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const pair = candidates[contacts[index].candidate];
    const at = cornersOf(pair, positions);
    const gap = gapOf(pair, at);
    const reading = readings[index];
    reading.gap = gap.distance;
    reading.kappa = pairStiffness(pair);
    reading.s = skewOf(pair, at);
    reading.f = gap.distance > 0 ? gap.distance / contactDistance : TOUCHING_GAP;
    reading.force = normalForce(reading.kappa, reading.s, reading.f);
    reading.eigenvalue = largestEigenvalue(reading.s, reading.f, filteredCurvature(reading.f));
    reading.filtered = f64(reading.f < FILTER_GAP);
    reading.point.set(closestOnFirstSide(pair, at, gap).plusScaled(gap.normal, -(gap.distance + pair.offset) / 2));
    readSides(reading, pair, gap);
    readFriction(reading, pair, gap);
  }
}

function closestOnFirstSide(pair: Pair, at: Corners, gap: Gap): Vec3 {
  return pair.kind === EDGE_EDGE ? at.a.plusScaled(at.b - at.a, gap.wb) : at.a;
}

/** A vertex takes part if it has a weight, or if the mollifier turns its edge. A lone point is always the first side. */
function readSides(reading: Reading, pair: Pair, gap: Gap): void {
  const isMollified = reading.s < 1;
  const swaps = pair.kind === EDGE_EDGE && !isMollified && gap.wa * gap.wb !== 0 && gap.wc * gap.wd === 0;
  let count = 0;
  for (let place = 0; place < 4; place++) {
    const corner = swaps ? (place + 2) % 4 : place;
    reading.vertices[place] = -1;
    if (!isMollified && gap.weight(corner) === 0) continue;
    reading.shares[count] = abs(gap.weight(corner));
    reading.vertices[count++] = pair.vertex(corner);
  }
  reading.normal.set(gap.normal * (swaps ? -1 : 1));
  reading.kind = isMollified ? Kind.NearlyParallel : kindOf(pair, count);
}

function kindOf(pair: Pair, vertexCount: i32): Kind {
  if (pair.kind === POINT_GROUND) return Kind.PointGround;
  if (vertexCount < 4) return vertexCount === 3 ? Kind.PointEdge : Kind.PointPoint;
  return pair.kind === EDGE_EDGE ? Kind.EdgeEdge : Kind.PointTriangle;
}

/** A step's slip is h times the speed, and its smoothing distance h times the friction velocity, so h drops out. */
function readFriction(reading: Reading, pair: Pair, gap: Gap): void {
  let velocity = vec3(0, 0, 0);
  for (let corner = 0; corner < 4; corner++)
    velocity = velocity.plusScaled(velocities[pair.vertex(corner)], gap.weight(corner));
  const speed = length(inPlane(gap.normal, velocity));
  reading.slipSpeed = speed;
  reading.sticking = f64(speed < frictionVelocity);
  reading.frictionCoefficient = frictionCoefficient(pair, gap);
  reading.frictionForce = reading.frictionCoefficient * reading.force * slipSecant(speed, frictionVelocity) * speed;
}
