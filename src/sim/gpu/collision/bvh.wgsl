// One linear BVH (Karras 2012) over all triangles and edges.
// WGSL cannot order memory between workgroups, so boxes do not climb the tree behind atomic flags. Each node covers a
// run of sorted leaves, and reads that run's box from a pyramid of boxes over the leaves.

// The fourth lane bounds the ranks (ranks.ts) of the primitives inside, so that one test selects by place and by rank.
struct Box {
  low: vec4f,
  high: vec4f,
}

// Inner nodes come first, the root at 0, then the leaves. A search needs no stack.
struct Node {
  box: Box,
  firstLeaf: u32,
  lastLeaf: u32,
  // For a leaf, its primitive.
  leftChild: u32,
  // The node after this subtree, or the root if there is none.
  escape: u32,
}

// Three vertices each. An edge repeats its second. After them come the surface's points, each primitive's rank,
// and any shells.
var<storage, read> primitives: array<u32>;
// Two copies of the leaves' keys: a Morton code, and the primitive's number.
var<storage, read_write> sortKeys: array<vec2u>;
var<storage, read_write> pyramid: array<Box>;
var<storage, read_write> nodes: array<Node>;

fn joined(a: Box, b: Box) -> Box {
  return Box(min(a.low, b.low), max(a.high, b.high));
}

fn rankOf(primitive: u32) -> u32 {
  return primitives[3 * job.primitiveCount + job.pointCount + primitive];
}

fn sweptBox(vertex: u32, rank: u32) -> Box {
  let start = roughly(positions[vertex]);
  let end = start + direction[vertex];
  let padding = BOX_PADDING * max(abs(start), abs(end));
  return Box(vec4f(min(start, end) - padding, f32(rank)), vec4f(max(start, end) + padding, f32(rank)));
}

fn fitLeaves(leaf: u32) {
  let primitive = sortKeys[leaf].y;
  let rank = rankOf(primitive);
  var box = sweptBox(primitives[3 * primitive], rank);
  box = joined(box, sweptBox(primitives[3 * primitive + 1], rank));
  pyramid[leaf] = joined(box, sweptBox(primitives[3 * primitive + 2], rank));
}

fn thickened(box: Box, vertex: u32) -> Box {
  let margin = vec4f(vec3f(shellOf(vertex).halfThickness * (1 + BOX_PADDING)), 0);
  return Box(box.low - margin, box.high + margin);
}

fn thickenLeaves(leaf: u32) {
  pyramid[leaf] = thickened(pyramid[leaf], primitives[3 * sortKeys[leaf].y]);
}

// Joins runs of the `size` boxes at `source` into the level at `destination`.
fn raisePyramid(run: u32) {
  var box = pyramid[job.source + run * PYRAMID_WIDTH];
  for (var place = run * PYRAMID_WIDTH + 1; place < min((run + 1) * PYRAMID_WIDTH, job.size); place++) {
    box = joined(box, pyramid[job.source + place]);
  }
  pyramid[job.destination + run] = box;
}

fn fitNodes(node: u32) {
  var first = nodes[node].firstLeaf;
  var end = nodes[node].lastLeaf + 1;
  var box = pyramid[first];
  var level = 0u;
  for (var size = job.primitiveCount; first < end; size = (size + PYRAMID_WIDTH - 1) / PYRAMID_WIDTH) {
    for (; first < end && first % PYRAMID_WIDTH != 0; first++) {
      box = joined(box, pyramid[level + first]);
    }
    for (; first < end && end % PYRAMID_WIDTH != 0; end--) {
      box = joined(box, pyramid[level + end - 1]);
    }
    first /= PYRAMID_WIDTH;
    end /= PYRAMID_WIDTH;
    level += size;
  }
  nodes[node].box = box;
}

// `source` is the top of the pyramid.
fn encodeLeaves(leaf: u32) {
  let whole = pyramid[job.source];
  let centre = (pyramid[leaf].low.xyz + pyramid[leaf].high.xyz) / 2;
  var bits = vec3u((centre - whole.low.xyz) * (1023 / largestComponent(whole.high.xyz - whole.low.xyz)));
  bits = (bits | (bits << vec3u(16))) & vec3u(0x030000ff);
  bits = (bits | (bits << vec3u(8))) & vec3u(0x0300f00f);
  bits = (bits | (bits << vec3u(4))) & vec3u(0x030c30c3);
  bits = (bits | (bits << vec3u(2))) & vec3u(0x09249249);
  // The two top bits put edges and colliders in subtrees of their own.
  let primitive = sortKeys[leaf].y;
  let isEdge = primitive >= job.triangleCount;
  let isCollider = primitives[3 * primitive] >= job.deformableCount;
  sortKeys[leaf] = vec2u((u32(isEdge) << 31) | (u32(isCollider) << 30) | (bits.x << 2) | (bits.y << 1) | bits.z, primitive);
}

// Merges sorted runs of `size` keys in twos: a key's place is its place in its own run plus its rank in the other.
fn mergeKeys(index: u32) {
  let key = sortKeys[job.source + index];
  let run = index / job.size;
  let otherStart = min((run ^ 1) * job.size, job.primitiveCount);
  var low = otherStart;
  var high = min(otherStart + job.size, job.primitiveCount);
  while low < high {
    let middle = (low + high) / 2;
    let other = sortKeys[job.source + middle];
    if other.x < key.x || (other.x == key.x && other.y < key.y) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  sortKeys[job.destination + index - (run & 1) * job.size + low - otherStart] = key;
}

// How many leading bits the keys of two leaves share, or -1 if the second does not exist.
fn sharedBits(leaf: i32, other: i32) -> i32 {
  if other < 0 || other >= i32(job.primitiveCount) {
    return -1;
  }
  let zeros = countLeadingZeros(sortKeys[leaf] ^ sortKeys[other]);
  return i32(select(zeros.x, 32 + zeros.y, zeros.x == 32));
}

// The farthest leaf from `leaf`, going by `sense`, that shares more than `bits` with it.
fn farthestSharing(leaf: i32, sense: i32, bits: i32) -> i32 {
  var stride = 1;
  while sharedBits(leaf, leaf + 2 * stride * sense) > bits {
    stride *= 2;
  }
  var farthest = leaf;
  for (; stride > 0; stride /= 2) {
    farthest += select(0, stride * sense, sharedBits(leaf, farthest + stride * sense) > bits);
  }
  return farthest;
}

fn leafNode(leaf: i32) -> u32 {
  return job.primitiveCount - 1 + u32(leaf);
}

// The largest subtree that starts after `leaf`.
fn nodeAfter(leaf: i32) -> u32 {
  if leaf + 1 == i32(job.primitiveCount) {
    return 0;
  }
  return select(leafNode(leaf + 1), u32(leaf + 1), sharedBits(leaf + 1, leaf + 2) > sharedBits(leaf + 1, leaf));
}

// Inner node i has leaf i at one end of its run, so all nodes find their runs and splits at once.
fn linkNodes(index: u32) {
  let leaf = i32(index);
  nodes[leafNode(leaf)] = Node(Box(), index, index, sortKeys[index].y, nodeAfter(leaf));
  if index + 1 == job.primitiveCount {
    return;
  }
  let sense = select(-1, 1, sharedBits(leaf, leaf + 1) > sharedBits(leaf, leaf - 1));
  let otherEnd = farthestSharing(leaf, sense, sharedBits(leaf, leaf - sense));
  let first = min(leaf, otherEnd);
  let last = max(leaf, otherEnd);
  let split = farthestSharing(first, 1, sharedBits(first, last));
  nodes[index] = Node(Box(), u32(first), u32(last), select(u32(split), leafNode(split), split == first), nodeAfter(last));
}
