// One linear BVH (Karras 2012) over all triangles and edges. Nodes are stored depth first, so a search needs no stack.
import { BOX_PADDING } from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { lanes, narrow, scaled } from '../math/block.as';
import { clearScratch, temporaryBytes } from '../math/scratch.as';
import { deformableCount, direction, positions } from '../state.as';
import { shells } from './thickness.as';

/** The fourth lane bounds the numbers of the primitives inside, so that one test selects by place and by number. */
@unmanaged
export class Box {
  low: v128;
  high: v128;

  @inline
  join(a: Box, b: Box): void {
    this.low = f32x4.pmin(a.low, b.low);
    this.high = f32x4.pmax(a.high, b.high);
  }
}

/** A leaf is a node that has no other between it and `next`. */
@unmanaged
class Node {
  /** The node after its subtree. */
  next: i32;
  /** Its range of keys. */
  first: i32;
  end: i32;
}

/** Testing a leaf's primitives in a row is quicker than the branches that would tell them apart. */
const LEAF_SIZE = 6;

/** Three vertices each. An edge repeats its second. */
export let primitives = unbound<Numbers<i32>>();
export let primitiveCount: i32 = 0;
export let vertexBoxes = unbound<Records<Box>>();
/** In the order of the keys. */
export let primitiveBoxes = unbound<Records<Box>>();
export let nodeBoxes = unbound<Records<Box>>();
export let nodes = unbound<Records<Node>>();
/** Room for two copies of the primitives' keys: a Morton code above the primitive's number. */
export let sortKeys = unbound<Numbers<u64>>();

export function sweepVertices(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) {
    clearScratch();
    const from = narrow(positions[vertex]);
    const to = narrow(positions[vertex] + direction[vertex]);
    const padding = scaled(f32x4.pmax(f32x4.abs(from), f32x4.abs(to)), f32(BOX_PADDING));
    vertexBoxes[vertex].low = f32x4.sub(f32x4.pmin(from, to), padding);
    vertexBoxes[vertex].high = f32x4.add(f32x4.pmax(from, to), padding);
  }
}

export function thickenVertices(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) {
    const half = shells[vertex].halfThickness * (1 + BOX_PADDING);
    vertexBoxes[vertex].low = f32x4.sub(vertexBoxes[vertex].low, lanes(half, half, half));
    vertexBoxes[vertex].high = f32x4.add(vertexBoxes[vertex].high, lanes(half, half, half));
  }
}

function fitPrimitive(box: Box, primitive: i32): void {
  box.join(vertexBoxes[primitives[3 * primitive]], vertexBoxes[primitives[3 * primitive + 1]]);
  box.join(box, vertexBoxes[primitives[3 * primitive + 2]]);
  box.low = f32x4.replace_lane(box.low, 3, f32(primitive));
  box.high = f32x4.replace_lane(box.high, 3, f32(primitive));
}

export function primitiveAt(key: i32): i32 {
  return i32(sortKeys[key]);
}

export function refitLeaves(first: i32, last: i32): void {
  for (let node = first; node < last; node++) {
    if (nodes[node].next > node + 1) continue;
    const box = nodeBoxes[node];
    for (let key = nodes[node].first; key < nodes[node].end; key++) {
      fitPrimitive(primitiveBoxes[key], primitiveAt(key));
      box.join(key > nodes[node].first ? box : primitiveBoxes[key], primitiveBoxes[key]);
    }
  }
}

export function refitBranches(): void {
  for (let node = nodes[0].next - 1; node >= 0; node--)
    if (nodes[node].next > node + 1) nodeBoxes[node].join(nodeBoxes[node + 1], nodeBoxes[nodes[node + 1].next]);
}

/** Returns the number of nodes. */
export function buildTree(): f64 {
  const whole = nodeBoxes[0];
  fitPrimitive(whole, 0);
  for (let primitive = 0; primitive < primitiveCount; primitive++) {
    fitPrimitive(primitiveBoxes[primitive], primitive);
    whole.join(whole, primitiveBoxes[primitive]);
  }
  const size = f32x4.sub(whole.high, whole.low);
  const cellsPerMetre =
    f32(1023) / max(f32x4.extract_lane(size, 0), max(f32x4.extract_lane(size, 1), f32x4.extract_lane(size, 2)));

  for (let primitive = 0; primitive < primitiveCount; primitive++) {
    const centre = scaled(f32x4.add(primitiveBoxes[primitive].low, primitiveBoxes[primitive].high), 0.5);
    const cell = i32x4.trunc_sat_f32x4_s(scaled(f32x4.sub(centre, whole.low), cellsPerMetre));
    const morton =
      (spreadBits(i32x4.extract_lane(cell, 0)) << 2) |
      (spreadBits(i32x4.extract_lane(cell, 1)) << 1) |
      spreadBits(i32x4.extract_lane(cell, 2));
    // The two top bits put edges and colliders in subtrees of their own.
    const isEdge = primitives[3 * primitive + 1] === primitives[3 * primitive + 2];
    const isCollider = primitives[3 * primitive] >= deformableCount;
    sortKeys[primitive] = (u64((u32(isEdge) << 31) | (u32(isCollider) << 30) | morton) << 32) | u64(primitive);
  }
  const spare = sortKeys.from(primitiveCount);
  for (let shift = 32; shift < 64; shift += 16) {
    sortByByte(sortKeys, spare, shift);
    sortByByte(spare, sortKeys, shift + 8);
  }
  return linkSubtree(0, 0, primitiveCount - 1);
}

/** Puts two zeros after each of ten bits. */
function spreadBits(value: u32): u32 {
  value = (value | (value << 16)) & 0x030000ff;
  value = (value | (value << 8)) & 0x0300f00f;
  value = (value | (value << 4)) & 0x030c30c3;
  return (value | (value << 2)) & 0x09249249;
}

function sortByByte(from: Numbers<u64>, to: Numbers<u64>, shift: u64): void {
  clearScratch();
  const places = temporaryBytes<Numbers<i32>>(257 * 4);
  memory.fill(places.address(0), 0, 257 * 4);
  for (let index = 0; index < primitiveCount; index++) places[(i32(from[index] >> shift) & 255) + 1] += 1;
  for (let digit = 0; digit < 256; digit++) places[digit + 1] += places[digit];
  for (let index = 0; index < primitiveCount; index++) {
    const digit = i32(from[index] >> shift) & 255;
    to[places[digit]] = from[index];
    places[digit] += 1;
  }
}

/** Returns the node after the subtree. */
function linkSubtree(node: i32, first: i32, last: i32): i32 {
  let next = node + 1;
  if (last - first >= LEAF_SIZE) {
    const split = splitOf(first, last);
    next = linkSubtree(linkSubtree(next, first, split), split + 1, last);
  }
  nodes[node].next = next;
  nodes[node].first = first;
  nodes[node].end = last + 1;
  return next;
}

/** The last of the sorted keys that has a 0 in the highest bit in which they differ. */
function splitOf(first: i32, last: i32): i32 {
  const sharedBits = clz(sortKeys[first] ^ sortKeys[last]);
  let split = first;
  for (let beyond = last; beyond - split > 1; ) {
    const middle = (split + beyond) >> 1;
    if (clz(sortKeys[first] ^ sortKeys[middle]) > sharedBits) split = middle;
    else beyond = middle;
  }
  return split;
}
