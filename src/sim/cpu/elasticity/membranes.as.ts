// Baraff and Witkin's cloth with the eigensystems of Kim 2020:
//   Ψ = ½ k_u (|F u| - 1)² + ½ k_v (|F v| - 1)² + ½ k_shear (F u · F v)²
import { Records, unbound } from '../math/arrays.as';
import { narrow, scaled } from '../math/block.as';
import { eigen2 } from '../math/eigen.as';
import { clearScratch, temporary } from '../math/scratch.as';
import { dot, greater, length, normalize, Vec3 } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions, startPositions } from '../state.as';
import { dampedRest, dampedStiffness } from './damping.as';

@unmanaged
export class Membrane {
  a: i32;
  b: i32;
  c: i32;
  bu: f32;
  bv: f32;
  cu: f32;
  cv: f32;
  warpStiffness: f32;
  weftStiffness: f32;
  shearStiffness: f32;
  damping: f32;

  /** The shape gradient of a corner along the warp. */
  u(corner: i32): f64 {
    return corner === 0 ? -f64(this.bu) - this.cu : corner === 1 ? this.bu : this.cu;
  }

  v(corner: i32): f64 {
    return corner === 0 ? -f64(this.bv) - this.cv : corner === 1 ? this.bv : this.cv;
  }
}

export let membranes = unbound<Records<Membrane>>();

/** The columns of F. */
@unmanaged
export class Weave {
  warp: Vec3;
  weft: Vec3;
}

export function weaveOf(membrane: Membrane, points: Records<Vec3>): Weave {
  const toB = points[membrane.b] - points[membrane.a];
  const toC = points[membrane.c] - points[membrane.a];
  const weave = temporary<Weave>();
  weave.warp = (toB * membrane.bu).plusScaled(toC, membrane.cu);
  weave.weft = (toB * membrane.bv).plusScaled(toC, membrane.cv);
  return weave;
}

/** A value for each of the three strains. */
@unmanaged
class Strains {
  warp: f64;
  weft: f64;
  shear: f64;
}

function stiffnessOf(membrane: Membrane): Strains {
  const stiffness = temporary<Strains>();
  stiffness.warp = dampedStiffness(membrane.warpStiffness, membrane.damping);
  stiffness.weft = dampedStiffness(membrane.weftStiffness, membrane.damping);
  stiffness.shear = dampedStiffness(membrane.shearStiffness, membrane.damping);
  return stiffness;
}

export function strainsOf(membrane: Membrane, f: Weave): Strains {
  const start = membrane.damping > 0 ? weaveOf(membrane, startPositions) : f;
  const strains = temporary<Strains>();
  strains.warp = length(f.warp) - dampedRest(1, length(start.warp), membrane.damping);
  strains.weft = length(f.weft) - dampedRest(1, length(start.weft), membrane.damping);
  strains.shear = dot(f.warp, f.weft) - dampedRest(0, dot(start.warp, start.weft), membrane.damping);
  return strains;
}

/** A thread has the eigenvalue k along itself, and across it this one: its tension over its length. */
export function acrossThread(stiffness: f64, strain: f64, thread: Vec3): f64 {
  return (stiffness * strain) / length(thread);
}

export function assembleMembranes(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const membrane = membranes[index];
    const f = weaveOf(membrane, positions);
    const k = stiffnessOf(membrane);
    const strain = strainsOf(membrane, f);
    const warp = normalize(f.warp);
    const weft = normalize(f.weft);

    const onWarp = (warp * (k.warp * strain.warp)).plusScaled(f.weft, k.shear * strain.shear);
    const onWeft = (weft * (k.weft * strain.weft)).plusScaled(f.warp, k.shear * strain.shear);
    for (let corner = 0; corner < 3; corner++)
      cornerGradients[firstCorner + 3 * index + corner].set(
        (onWarp * membrane.u(corner)).plusScaled(onWeft, membrane.v(corner)),
      );

    const acrossWarp = strain.warp > 0 ? acrossThread(k.warp, strain.warp, f.warp) : 0;
    const acrossWeft = strain.weft > 0 ? acrossThread(k.weft, strain.weft, f.weft) : 0;

    // With s the sign of the shear, its Hessian is g gᵀ, plus |shear| on δu + s δv, less |shear| on δu - s δv.
    // Only the 2×2 on the parts of g in those two spaces is not diagonal already.
    const sign = strain.shear < 0 ? -1.0 : 1.0;
    const shear = abs(strain.shear);
    const sum = f.weft.plusScaled(f.warp, sign) * Math.SQRT1_2;
    const difference = f.weft.plusScaled(f.warp, -sign) * Math.SQRT1_2;
    const modes = eigen2(dot(sum, sum) + shear, length(sum) * length(difference), dot(difference, difference) - shear);
    const larger = modes.larger;
    const smaller = greater(modes.smaller, 0);
    const onSum = k.shear * (larger * modes.cosine * modes.cosine + smaller * modes.sine * modes.sine - shear);
    const onDifference = k.shear * (larger * modes.sine * modes.sine + smaller * modes.cosine * modes.cosine);
    const between = k.shear * (larger - smaller) * modes.cosine * modes.sine;

    const warpAxis = narrow(warp);
    const weftAxis = narrow(weft);
    const sumAxis = narrow(normalize(sum));
    const differenceAxis = narrow(normalize(difference));
    for (let i = 0, next = firstBlock + 3 * index; i < 3; i++)
      for (let j = i + 1; j < 3; j++) {
        const uu = membrane.u(i) * membrane.u(j);
        const vv = membrane.v(i) * membrane.v(j);
        const uv = sign * membrane.u(i) * membrane.v(j);
        const vu = sign * membrane.v(i) * membrane.u(j);
        const sumSum = (uu + uv + vu + vv) / 2;
        const target = blocks[next++];
        target.setIdentity(uu * acrossWarp + vv * acrossWeft + sumSum * k.shear * shear);
        target.addOuter(scaled(warpAxis, f32(uu * (k.warp - acrossWarp))), warpAxis);
        target.addOuter(scaled(weftAxis, f32(vv * (k.weft - acrossWeft))), weftAxis);
        target.addOuter(scaled(sumAxis, f32(sumSum * onSum)), sumAxis);
        target.addOuter(scaled(sumAxis, f32(((uu - uv + vu - vv) / 2) * between)), differenceAxis);
        target.addOuter(scaled(differenceAxis, f32(((uu + uv - vu - vv) / 2) * between)), sumAxis);
        target.addOuter(scaled(differenceAxis, f32(((uu - uv - vu + vv) / 2) * onDifference)), differenceAxis);
      }
  }
}

export function membraneEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const membrane = membranes[index];
    const f = weaveOf(membrane, positions);
    const k = stiffnessOf(membrane);
    const strain = strainsOf(membrane, f);
    const moves = weaveOf(membrane, direction);
    const warpMove = moves.warp * alpha;
    const weftMove = moves.weft * alpha;

    const warp = lengthChange(f.warp, warpMove);
    const weft = lengthChange(f.weft, weftMove);
    const shear = dot(warpMove, f.weft) + dot(f.warp + warpMove, weftMove);
    change +=
      k.warp * warp * (strain.warp + warp / 2) +
      k.weft * weft * (strain.weft + weft / 2) +
      k.shear * shear * (strain.shear + shear / 2);
  }
  return change;
}

/** |a + b| - |a|, without cancellation. */
function lengthChange(a: Vec3, b: Vec3): f64 {
  const total = length(a) + length(a + b);
  return total > 0 ? (2 * dot(a, b) + dot(b, b)) / total : 0;
}
