// A barrier on each principal stretch σ of a triangle, between its onset and the wall that it may never reach:
//   Ψ = ⅓ k w² u³, with u = (σ - onset) / (wall - σ) and w = wall - onset
// It is convex in F, so its Hessian needs no projection.
import { KEPT_STRETCH_ROOM, STRETCH_BISECTIONS, STRETCH_LANDING } from '../../solver/constants';
import { Records, unbound } from '../math/arrays.as';
import { narrow, scaled, ZERO } from '../math/block.as';
import { Eigen2, eigen2 } from '../math/eigen.as';
import { clearScratch, releaseScratch, scratchMark, temporary } from '../math/scratch.as';
import { cross, dot, greater, lesser, normalize, Vec3, vec3 } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions } from '../state.as';
import { Membrane, Weave, weaveOf } from './membranes.as';

/** It begins as a `Membrane` does. */
@unmanaged
class StrainLimit {
  a: i32;
  b: i32;
  c: i32;
  bu: f32;
  bv: f32;
  cu: f32;
  cv: f32;
  /** k A */
  stiffness: f32;
  onset: f32;
  width: f32;
}

export let strainLimits = unbound<Records<StrainLimit>>();

function shapeOf(limit: StrainLimit): Membrane {
  return changetype<Membrane>(limit);
}

/** The eigensystem of FᵀF, whose values are the σ². */
function squaredStretches(f: Weave): Eigen2 {
  return eigen2(dot(f.warp, f.warp), dot(f.warp, f.weft), dot(f.weft, f.weft));
}

function movedWeave(f: Weave, moves: Weave, alpha: f64): Weave {
  const moved = temporary<Weave>();
  moved.warp = f.warp.plusScaled(moves.warp, alpha);
  moved.weft = f.weft.plusScaled(moves.weft, alpha);
  return moved;
}

/** u */
function tautness(limit: StrainLimit, stretch: f64): f64 {
  const excess = greater(stretch - limit.onset, 0);
  return excess / (limit.width - excess);
}

/** ∂Ψ/∂σ */
function tensionAt(limit: StrainLimit, u: f64): f64 {
  return f64(limit.stiffness) * limit.width * u * u * (1 + u) * (1 + u);
}

/** The slope of the tension from one u to another, in a form that holds when they are equal. */
function tensionSlope(limit: StrainLimit, u: f64, v: f64): f64 {
  return limit.stiffness * (u * (1 + u) + v * (1 + v)) * (1 + u + v) * (1 + u) * (1 + v);
}

export function assembleStrainLimits(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const limit = strainLimits[index];
    const shape = shapeOf(limit);
    const f = weaveOf(shape, positions);
    const axes = squaredStretches(f);
    const major = sqrt(axes.larger);
    if (major <= limit.onset) {
      for (let corner = 0; corner < 3; corner++) {
        cornerGradients[firstCorner + 3 * index + corner].set(vec3(0, 0, 0));
        blocks[firstBlock + 3 * index + corner].set(ZERO, ZERO, ZERO);
      }
      continue;
    }
    const minor = sqrt(greater(axes.smaller, 0));
    const along = normalize((f.warp * axes.cosine).plusScaled(f.weft, axes.sine));
    const across = normalize((f.weft * axes.cosine).plusScaled(f.warp, -axes.sine));
    const u = tautness(limit, major);
    const v = tautness(limit, minor);
    const majorTension = tensionAt(limit, u);
    const minorTension = tensionAt(limit, v);
    for (let corner = 0; corner < 3; corner++) {
      const p = inAxes(shape, corner, axes);
      cornerGradients[firstCorner + 3 * index + corner].set(
        (along * (majorTension * p.x)).plusScaled(across, minorTension * p.y),
      );
    }

    // The eigenvalues: two scalings, a flip and a twist in the plane, and two tilts out of it.
    const majorScaling = tensionSlope(limit, u, u);
    const minorScaling = tensionSlope(limit, v, v);
    const flip = v > 0 ? tensionSlope(limit, u, v) : majorTension / (major - minor);
    const twist = (majorTension + minorTension) / (major + minor);
    const majorTilt = majorTension / major;
    const minorTilt = minorTension / greater(minor, limit.onset);
    const mean = (flip + twist) / 2;
    const skew = (flip - twist) / 2;
    const x = narrow(along);
    const y = narrow(across);
    const normal = narrow(cross(along, across));
    for (let i = 0, next = firstBlock + 3 * index; i < 3; i++)
      for (let j = i + 1; j < 3; j++) {
        const p = inAxes(shape, i, axes);
        const q = inAxes(shape, j, axes);
        const target = blocks[next++];
        target.set(ZERO, ZERO, ZERO);
        target.addOuter(scaled(x, f32(majorScaling * p.x * q.x + mean * p.y * q.y)), x);
        target.addOuter(scaled(y, f32(minorScaling * p.y * q.y + mean * p.x * q.x)), y);
        target.addOuter(scaled(x, f32(skew * p.y * q.x)), y);
        target.addOuter(scaled(y, f32(skew * p.x * q.y)), x);
        target.addOuter(scaled(normal, f32(majorTilt * p.x * q.x + minorTilt * p.y * q.y)), normal);
      }
  }
}

/** A corner's shape gradient along the two principal axes. */
function inAxes(shape: Membrane, corner: i32, axes: Eigen2): Vec3 {
  const u = shape.u(corner);
  const v = shape.v(corner);
  return vec3(u * axes.cosine + v * axes.sine, v * axes.cosine - u * axes.sine, 0);
}

export function strainLimitEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const limit = strainLimits[index];
    const f = weaveOf(shapeOf(limit), positions);
    const before = squaredStretches(f);
    const after = squaredStretches(movedWeave(f, weaveOf(shapeOf(limit), direction), alpha));
    if (sqrt(after.larger) >= f64(limit.onset) + limit.width) return Infinity;
    const growth = cubeGrowth(limit, before.larger, after.larger) + cubeGrowth(limit, before.smaller, after.smaller);
    change += (f64(limit.stiffness) * limit.width * limit.width * growth) / 3;
  }
  return change;
}

/** The change of u³ from one σ² to another. */
function cubeGrowth(limit: StrainLimit, before: f64, after: f64): f64 {
  if (greater(before, after) <= f64(limit.onset) * limit.onset) return 0;
  const u = tautness(limit, sqrt(greater(before, 0)));
  const v = tautness(limit, sqrt(greater(after, 0)));
  return (v - u) * (u * u + u * v + v * v);
}

function largestStretch(f: Weave, moves: Weave, alpha: f64): f64 {
  const mark = scratchMark();
  const stretch = sqrt(squaredStretches(movedWeave(f, moves, alpha)).larger);
  releaseScratch(mark);
  return stretch;
}

/** The largest step in which every triangle keeps a share of its room. The largest σ is convex in α. */
export function limitByStretch(first: i32, last: i32): f64 {
  let smallest = 1.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const limit = strainLimits[index];
    const f = weaveOf(shapeOf(limit), positions);
    const moves = weaveOf(shapeOf(limit), direction);
    const landing = limit.onset + STRETCH_LANDING * limit.width;
    const atEnd = largestStretch(f, moves, 1);
    if (atEnd <= landing) continue;
    const now = largestStretch(f, moves, 0);
    const wall = f64(limit.onset) + limit.width;
    const ceiling = greater(landing, wall - KEPT_STRETCH_ROOM * (wall - now));
    if (atEnd <= ceiling) continue;
    // The chord gives a safe step, which may be far too short, so it is the exponent that is bisected.
    let safe = greater((ceiling - now) / (atEnd - now), 0);
    for (let unsafe = 1.0, halving = 0; halving < STRETCH_BISECTIONS && safe < smallest; halving++) {
      const between = sqrt(safe * unsafe);
      if (largestStretch(f, moves, between) <= ceiling) safe = between;
      else unsafe = between;
    }
    smallest = lesser(smallest, safe);
  }
  return smallest;
}
