// A triangle whose centre moves through the air at u, with u_n along its normal n and u_t in its plane, feels
//   -½ ρ A (C_n |u| u_n n + C_t |u_t| u_t).
// The first part is pressure, which is both drag and lift, and the second is skin friction. With n, A and the u_t in |u|
// frozen at the start of the step, that is the gradient of the convex ⅙ h ρ A (C_n |u|³ + C_t |u_t|³).
//
// A frozen n would let ripples grow that the air crosses in less than a step, since their tilt is felt a step late.
// So the pressure that this step's tilt adds, ½ ρ C_n |u| (u_t · Δn), is resisted too. It is zero in a steady state.
import { AIR_DENSITY, PRESSURE_COEFFICIENT, SKIN_COEFFICIENT, TILT_DAMPING } from '../../solver/constants';
import { inPlane } from '../contact/friction.as';
import { terms } from '../contact/terms.as';
import { Records, unbound } from '../math/arrays.as';
import { narrow, ZERO } from '../math/block.as';
import { clearScratch } from '../math/scratch.as';
import { cross, dot, greater, length, normalize, Vec3, vec3 } from '../math/vector.as';
import { velocities } from '../motion/inertia.as';
import { direction, firstTerm, positions, startPositions, timeStep } from '../state.as';
import { windAt } from './gusts.as';

const THIRD = 1.0 / 3;

@unmanaged
class AirFace {
  a: i32;
  b: i32;
  c: i32;
  exposure: f32;
  restArea: f32;
}

/** What is frozen of a face. */
@unmanaged
class Airflow {
  nx: f64;
  ny: f64;
  nz: f64;
  wx: f64;
  wy: f64;
  wz: f64;
  /** ½ ρ A */
  load: f64;
  /** |u_t| */
  passing: f64;
  /** The tilt along u_t is n · (tiltB (Δb - Δa) + tiltC (Δc - Δa)), in metres. */
  tiltB: f64;
  tiltC: f64;
  tiltStiffness: f64;

  @inline
  get normal(): Vec3 {
    return changetype<Vec3>(this);
  }

  @inline
  get wind(): Vec3 {
    return changetype<Vec3>(changetype<usize>(this) + offsetof<Airflow>('wx'));
  }
}

export let airFaces = unbound<Records<AirFace>>();
export let airflows = unbound<Records<Airflow>>();

function meanOver(face: AirFace, vectors: Records<Vec3>): Vec3 {
  return (vectors[face.a] + vectors[face.b] + vectors[face.c]) * THIRD;
}

export function freezeAirflows(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const face = airFaces[index];
    const flow = airflows[index];
    const toB = positions[face.b] - positions[face.a];
    const toC = positions[face.c] - positions[face.a];
    const area = length(cross(toB, toC)) / 2;
    flow.normal.set(normalize(cross(toB, toC)));
    flow.wind.set(windAt(meanOver(face, positions)));
    flow.load = (AIR_DENSITY / 2) * area * face.exposure;

    const through = meanOver(face, velocities) - flow.wind;
    const passing = inPlane(flow.normal, through);
    flow.passing = length(passing);
    // A crushed face takes its size from the rest shape, which keeps its stiffness bounded.
    const size = sqrt(2 * greater(area, face.restArea));
    const across = cross(flow.normal, normalize(passing)) * (1 / size);
    flow.tiltB = dot(across, toC);
    flow.tiltC = -dot(across, toB);
    const resistance = flow.load * PRESSURE_COEFFICIENT * length(through);
    flow.tiltStiffness = (TILT_DAMPING * resistance * timeStep * dot(passing, passing)) / (size * size);
  }
}

/** u */
function throughAir(face: AirFace, flow: Airflow): Vec3 {
  const travel =
    positions[face.a] -
    startPositions[face.a] +
    (positions[face.b] - startPositions[face.b]) +
    (positions[face.c] - startPositions[face.c]);
  return travel * (THIRD / timeStep) - flow.wind;
}

function tiltOf(face: AirFace, flow: Airflow, vectors: Records<Vec3>): f64 {
  const a = vectors[face.a];
  return dot(flow.normal, ((vectors[face.b] - a) * flow.tiltB).plusScaled(vectors[face.c] - a, flow.tiltC));
}

function tiltSinceStart(face: AirFace, flow: Airflow): f64 {
  return tiltOf(face, flow, positions) - tiltOf(face, flow, startPositions);
}

/** |u|, from u_n and the frozen |u_t|. */
function airSpeed(flow: Airflow, head: f64): f64 {
  return sqrt(head * head + flow.passing * flow.passing);
}

function writeTerm(place: i32, face: AirFace, axis: Vec3, weights: Vec3, slope: f64, curvature: f64): void {
  const term = terms[place];
  term.a = face.a;
  term.b = face.b;
  term.c = face.c;
  term.d = face.c;
  term.qa = narrow(axis * weights.x);
  term.qb = narrow(axis * weights.y);
  term.qc = narrow(axis * weights.z);
  term.qd = ZERO;
  term.slope = slope;
  term.curvature = curvature;
}

/** The Hessian's eigenvectors are n, and the directions along u_t and across it. */
export function assembleAir(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const face = airFaces[index];
    const flow = airflows[index];
    const normal = flow.normal;
    const through = throughAir(face, flow);
    const head = dot(normal, through);
    const speed = airSpeed(flow, head);
    const passing = inPlane(normal, through);
    const along = normalize(passing);
    const pressure = flow.load * PRESSURE_COEFFICIENT;
    const rise = speed > 0 ? speed + (head * head) / speed : 0;
    const skin = flow.load * SKIN_COEFFICIENT * length(passing);

    const place = firstTerm + 4 * index;
    const centre = vec3(THIRD, THIRD, THIRD);
    const tilting = vec3(-flow.tiltB - flow.tiltC, flow.tiltB, flow.tiltC);
    writeTerm(place, face, normal, centre, pressure * speed * head, (pressure * rise) / timeStep);
    writeTerm(place + 1, face, along, centre, skin * length(passing), (2 * skin) / timeStep);
    writeTerm(place + 2, face, cross(normal, along), centre, 0, skin / timeStep);
    writeTerm(place + 3, face, normal, tilting, flow.tiltStiffness * tiltSinceStart(face, flow), flow.tiltStiffness);
  }
}

/** (b³ - a³) / 3 */
function cubeChange(a: f64, b: f64): f64 {
  return (b - a) * (a * a + a * b + b * b) * THIRD;
}

export function airEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const face = airFaces[index];
    const flow = airflows[index];
    const normal = flow.normal;
    const before = throughAir(face, flow);
    const after = before.plusScaled(meanOver(face, direction), alpha / timeStep);
    const ofPressure = cubeChange(airSpeed(flow, dot(normal, before)), airSpeed(flow, dot(normal, after)));
    const ofSkin = cubeChange(length(inPlane(normal, before)), length(inPlane(normal, after)));
    const tilting = alpha * tiltOf(face, flow, direction);
    change += timeStep * flow.load * (PRESSURE_COEFFICIENT * ofPressure + SKIN_COEFFICIENT * ofSkin);
    change += flow.tiltStiffness * tilting * (tiltSinceStart(face, flow) + tilting / 2);
  }
  return change;
}
