// Each surface point looks for triangles and grounds, and each moving edge for edges of a higher rank.
// Queries are numbered: the points, then the moving edges.

// A query, what it found (a primitive or, past those, a ground), and its place among the query's hits.
struct Hit {
  query: u32,
  found: u32,
  place: u32,
}

var<storage, read> patches: array<u32>;
var<storage, read_write> hits: array<Hit>;
// Each query's number of hits, which the host then scans.
var<storage, read_write> queryStarts: array<atomic<u32>>;
var<storage, read_write> candidates: array<Pair>;

fn edgeOf(query: u32) -> u32 {
  return job.triangleCount + query - job.pointCount;
}

// The query's edge, or its point twice.
fn queryVertices(query: u32) -> vec2u {
  if query < job.pointCount {
    return vec2u(primitives[3 * job.primitiveCount + query]);
  }
  let edge = edgeOf(query);
  return vec2u(primitives[3 * edge], primitives[3 * edge + 1]);
}

fn pairOf(query: u32, found: u32) -> Pair {
  let own = queryVertices(query);
  if found >= job.primitiveCount {
    return Pair(vec4u(own.x, vec3u(job.firstGroundVertex + found - job.primitiveCount)), POINT_GROUND, 0, 0, 0);
  }
  let other = vec3u(primitives[3 * found], primitives[3 * found + 1], primitives[3 * found + 2]);
  if query < job.pointCount {
    return Pair(vec4u(own.x, other), POINT_TRIANGLE, 0, 0, 0);
  }
  return Pair(vec4u(own, other.xy), EDGE_EDGE, 0, 0, 0);
}

// False if the sides share a vertex, or a plane keeps them `reach` apart for the whole move.
fn mayTouch(pair: Pair, reach: f32) -> bool {
  let v = pair.vertices;
  if any(v.xxx == v.yzw) || (pair.kind == EDGE_EDGE && any(v.yy == v.zw)) {
    return false;
  }
  let arms = armsNow(v);
  let gap = gapBetweenMiddles(pair, arms);
  return gap.distance < reach || smallestLane(leads(pair, arms + armMoves(v), gap.normal)) < reach;
}

// The total counts on past the capacity, so that the host can make room.
fn consider(seeker: u32, met: u32, hasShells: bool) {
  // Whichever of two edges looked for the other, their pair is listed under the one with the lower number.
  let isSwapped = seeker >= job.pointCount && met < edgeOf(seeker);
  let query = select(seeker, met + job.pointCount - job.triangleCount, isSwapped);
  let found = select(met, edgeOf(seeker), isSwapped);
  let pair = pairOf(query, found);
  var reach = job.argument;
  if hasShells {
    reach += fullOffset(pair);
  }
  if !mayTouch(pair, reach) {
    return;
  }
  let place = atomicAdd(&status.hitCount, 1u);
  if place < job.hitCapacity {
    hits[place] = Hit(query, found, atomicAdd(&queryStarts[query], 1u));
  }
}

const WALKED = 0xffffffffu;

// The primitive of the next leaf that overlaps the box, and the node to go on from. Either is WALKED if there is none.
fn nextLeaf(start: u32, box: Box) -> vec2u {
  var found = WALKED;
  var place = start;
  while found == WALKED && place != WALKED {
    let node = nodes[place];
    let overlaps = all(node.box.low <= box.high) && all(box.low <= node.box.high);
    let isLeaf = node.firstLeaf == node.lastLeaf;
    found = select(WALKED, node.leftChild, overlaps && isLeaf);
    place = select(select(node.escape, WALKED, node.escape == 0), node.leftChild, overlaps && !isLeaf);
  }
  return vec2u(found, place);
}

// Two kernels, so that a scene with no thickness compiles none of it. `argument` is the reach.
fn searchTree(query: u32) {
  findHits(query, false);
}

fn searchThickTree(query: u32) {
  findHits(query, true);
}

fn findHits(query: u32, hasShells: bool) {
  let own = queryVertices(query);
  let isPoint = query < job.pointCount;
  let isDeformable = own.x < job.deformableCount;
  let lowest = select(rankOf(edgeOf(query)) + 1, 0, isPoint);
  let beyond = select(job.primitiveCount, select(job.movingTriangleCount, job.triangleCount, isDeformable), isPoint);
  var swept = joined(sweptBox(own.x, 0), sweptBox(own.y, 0));
  if hasShells {
    swept = thickened(swept, own.x);
  }
  let low = vec4f(swept.low.xyz - job.argument, f32(lowest));
  let high = vec4f(swept.high.xyz + job.argument, f32(beyond - 1));

  // The lanes of a warp first all walk to a leaf and then all test it, so that few of them wait.
  for (var walk = vec2u(); walk.y != WALKED; ) {
    walk = nextLeaf(walk.y, Box(low, high));
    if walk.x != WALKED {
      consider(query, walk.x, hasShells);
    }
  }
  for (var ground = 0u; ground < job.groundCount && isPoint && isDeformable; ground++) {
    consider(query, job.primitiveCount + ground, hasShells);
  }
}

fn closeSearch(index: u32) {
  let count = atomicExchange(&status.hitCount, 0u);
  status.foundCount = count;
  nextPlan.candidateCount = select(0, count, count <= job.hitCapacity);
}

fn groupHits(index: u32) {
  let hit = hits[index];
  listItems[atomicLoad(&queryStarts[hit.query]) + hit.place] = vec2u(hit.query, hit.found);
}

// The hits at `source` are sorted, so that the candidates depend neither on timing nor on the shape of the tree.
fn writeCandidates(index: u32) {
  let hit = listItems[job.source + index];
  var pair = pairOf(hit.x, hit.y);
  let v = pair.vertices;
  pair.parallelScale = sqrt(PARALLEL_THRESHOLD)
    * length(between(restPositions[v.x], restPositions[v.y]))
    * length(between(restPositions[v.z], restPositions[v.w]));
  if pair.kind == POINT_TRIANGLE {
    pair.flatPatch = patches[hit.y];
  }
  candidates[index] = pair;
}

fn thickenCandidates(index: u32) {
  candidates[index].offset = fullOffset(candidates[index]);
  markOverlap(candidates[index]);
}

fn easeOverlaps(index: u32) {
  candidates[index].offset = offsetInStep(candidates[index]);
}

// With another offset, as in an overlap, the nearer triangle's barrier would not keep the other's gap open.
fn sharePatch(a: Pair, b: Pair) -> bool {
  return a.flatPatch != 0 && a.flatPatch == b.flatPatch && a.vertices.x == b.vertices.x && a.offset == b.offset;
}

// Whether, at x + α p, another triangle of the same flat patch is nearer to the candidate's point. Ties go to the first.
// All of a patch's candidates run the same comparisons, so rounding cannot make them disagree.
fn isShadowed(candidate: u32, alpha: f32) -> bool {
  let pair = candidates[candidate];
  var first = candidate;
  while first > 0 && sharePatch(pair, candidates[first - 1]) {
    first--;
  }
  var nearest = first;
  var shortest = 0f;
  for (var other = first; other < plan.candidateCount && sharePatch(pair, candidates[other]); other++) {
    let vertices = candidates[other].vertices;
    let distance = pointTriangleGap(armsNow(vertices) + alpha * armMoves(vertices)).distance;
    if other == first || distance < shortest {
      nearest = other;
      shortest = distance;
    }
  }
  return nearest != candidate;
}
