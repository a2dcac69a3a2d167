// A thread of length L spans d = a - (1 - t) b - t c, and is stretched by s = |d| - L. Its tension rises from 0 to its
// strength F as s goes from 0 to its give w, and stays F, so a seam that is blocked crushes nothing (model/sewing.ts).
import { THREAD_GIVE } from '../../solver/constants';
import { Records, unbound } from '../math/arrays.as';
import { narrow } from '../math/block.as';
import { clearScratch } from '../math/scratch.as';
import { greater, length, lesser, normalize, Vec3, vec3 } from '../math/vector.as';
import { blocks, cornerGradients, direction, firstBlock, firstCorner, positions } from '../state.as';

@unmanaged
class Stitch {
  a: i32;
  b: i32;
  c: i32;
  share: f32;
  strength: f32;
  startLength: f32;
  closedLength: f32;
  closesAt: f32;
}

@unmanaged
class Support {
  vertex: i32;
  weightX: f32;
  weightY: f32;
  weightZ: f32;
  until: f32;
}

export let stitches = unbound<Records<Stitch>>();
export let supports = unbound<Records<Support>>();
/** The end of the step. */
export let sewingSeconds: f64 = 0;

function spanOf(stitch: Stitch, points: Records<Vec3>): Vec3 {
  const b = points[stitch.b];
  return (points[stitch.a] - b).plusScaled(points[stitch.c] - b, -stitch.share);
}

/** The length that is still to be drawn in. A long thread gives by as much more, and so pulls gently. */
function spareOf(stitch: Stitch): f64 {
  const left = sewingSeconds < stitch.closesAt ? 1 - sewingSeconds / stitch.closesAt : 0;
  return (f64(stitch.startLength) - stitch.closedLength) * left * left * (3 - 2 * left);
}

export function assembleStitches(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const stitch = stitches[index];
    const span = spanOf(stitch, positions);
    const spare = spareOf(stitch);
    const stretch = length(span) - spare - stitch.closedLength;
    const secant = stitch.strength / greater(stretch, THREAD_GIVE + spare);
    const tension = secant * greater(stretch, 0);
    const axis = normalize(span);

    // A short thread goes slack, or swings round, within one Newton move. The secant in all directions bounds its energy.
    const isShort = spare < stitch.closedLength;
    const along = isShort || stretch > 0 ? secant : 0;
    const across = isShort ? secant : stretch > 0 ? tension / length(span) : 0;
    const t = f64(stitch.share);
    for (let i = 0; i < 3; i++) {
      cornerGradients[firstCorner + 3 * index + i].set(axis * (tension * (i === 0 ? 1 : i === 1 ? t - 1 : -t)));
      const weights = i === 0 ? t - 1 : i === 1 ? -t : t * (1 - t);
      const target = blocks[firstBlock + 3 * index + i];
      target.setIdentity(weights * across);
      target.addOuter(narrow(axis * (weights * (along - across))), narrow(axis));
    }
  }
}

/** The energy over F. */
function threadWork(stretch: f64, give: f64): f64 {
  const elastic = lesser(greater(stretch, 0), give);
  return (elastic * elastic) / (2 * give) + greater(stretch - give, 0);
}

export function stitchEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    clearScratch();
    const stitch = stitches[index];
    const span = spanOf(stitch, positions);
    const moved = span.plusScaled(spanOf(stitch, direction), alpha);
    const spare = spareOf(stitch);
    const thread = spare + stitch.closedLength;
    const give = THREAD_GIVE + spare;
    change += stitch.strength * (threadWork(length(moved) - thread, give) - threadWork(length(span) - thread, give));
  }
  return change;
}

/** A support has the energy m g · x, which cancels that of gravity. */
function borneShare(support: Support): f64 {
  return sewingSeconds <= support.until ? 1 : 0;
}

export function assembleSupports(first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    clearScratch();
    const support = supports[index];
    cornerGradients[firstCorner + index].set(
      vec3(support.weightX, support.weightY, support.weightZ) * borneShare(support),
    );
  }
}

export function supportEnergyChange(first: i32, last: i32, alpha: f64): f64 {
  let change = 0.0;
  for (let index = first; index < last; index++) {
    const support = supports[index];
    const move = direction[support.vertex];
    change += borneShare(support) * (support.weightX * move.x + support.weightY * move.y + support.weightZ * move.z);
  }
  return alpha * change;
}
