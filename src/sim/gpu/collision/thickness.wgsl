// A pair's gap is its distance less its offset ξ, which is half of each side's thickness (Li, Kaufman and Jiang 2021).
// Where the sides cannot be that far apart ξ is less, but never negative, so no pair is free to cross. It is constant in a step.

// A vertex, as model/shells.ts describes it.
struct Shell {
  // At rest: its place in its piece, and its normal.
  place: vec3f,
  normal: vec3f,
  halfThickness: f32,
  seamDistance: f32,
  piece: u32,
  garment: u32,
}

// For each vertex, 1 if `markOverlap` has marked it in this step.
var<storage, read_write> overlapMarks: array<atomic<u32>>;

// The shells follow the ranks in `primitives`, since the search binds as many buffers as WebGPU allows.
fn shellOf(vertex: u32) -> Shell {
  let at = 4 * job.primitiveCount + job.pointCount + SHELL_WORDS * vertex;
  let place = bitcast<vec3f>(vec3u(primitives[at], primitives[at + 1], primitives[at + 2]));
  let normal = bitcast<vec3f>(vec3u(primitives[at + 3], primitives[at + 4], primitives[at + 5]));
  let lengths = bitcast<vec2f>(vec2u(primitives[at + 6], primitives[at + 7]));
  return Shell(place, normal, lengths.x, lengths.y, primitives[at + 8], primitives[at + 9]);
}

// ξ, for a pair that has room for it. Neighbours in a sheet, or across a seam, are too near by nature to keep all of it.
fn fullOffset(pair: Pair) -> f32 {
  let a = shellOf(pair.vertices.x);
  let d = shellOf(pair.vertices.w);
  let offset = a.halfThickness + d.halfThickness;
  if offset == 0 || a.garment != d.garment {
    return offset;
  }
  let b = shellOf(pair.vertices.y);
  let c = shellOf(pair.vertices.z);

  // The way from one side to the other over a seam is no shorter.
  let others = min(c.seamDistance, d.seamDistance);
  let ofEdges = min(a.seamDistance, b.seamDistance) + others;
  var span = KEPT_SPAN * select(a.seamDistance + min(b.seamDistance, others), ofEdges, pair.kind == EDGE_EDGE);
  if a.piece == d.piece {
    // Of their distance at rest, the sides keep a share, or all that lies along their normals, as between layers.
    let gap = gapBetweenMiddles(pair, mat3x3f(b.place - a.place, c.place - a.place, d.place - a.place));
    let facing = min(abs(dot(gap.normal, a.normal)), abs(dot(gap.normal, d.normal)));
    span = min(span, gap.distance * max(facing, KEPT_SPAN));
  }
  return clamp(span - job.contactDistance, 0, offset);
}

fn facesAcross(pair: Pair, arms: mat3x3f, gap: Gap) -> bool {
  let normal = cross(select(arms[0] - arms[1], arms[0], pair.kind == EDGE_EDGE), arms[2] - arms[1]);
  return pair.kind == POINT_GROUND || abs(dot(gap.normal, normal)) > FACING * length(normal);
}

fn isClear(pair: Pair, gap: Gap) -> bool {
  return gap.distance - pair.offset >= OVERLAP_BELOW * job.contactDistance;
}

// Marks the vertices of sides that began the step face to face within their thickness. The pair has its full offset.
fn markOverlap(pair: Pair) {
  let arms = armsAtStart(pair.vertices);
  let gap = gapBetweenMiddles(pair, arms);
  if pair.offset == 0 || isClear(pair, gap) || !facesAcross(pair, arms, gap) {
    return;
  }
  for (var corner = 0; corner < 4; corner++) {
    if pair.vertices[corner] < job.deformableCount {
      atomicStore(&overlapMarks[pair.vertices[corner]], 1u);
    }
  }
}

fn isAtOverlap(pair: Pair) -> bool {
  var marks = 0u;
  for (var corner = 0; corner < 4; corner++) {
    marks |= atomicLoad(&overlapMarks[pair.vertices[corner]]);
  }
  return marks != 0;
}

// ξ in this step, from the full one. Sides that overlap get a small gap, which the barrier widens step by step.
fn offsetInStep(pair: Pair) -> f32 {
  let arms = armsAtStart(pair.vertices);
  let gap = gapBetweenMiddles(pair, arms);
  let isFacing = facesAcross(pair, arms, gap);
  if isClear(pair, gap) && (isFacing || !isAtOverlap(pair)) {
    return pair.offset;
  }
  let room = gap.distance - select(f32(OBLIQUE_OVERLAP_GAP), OVERLAP_GAP, isFacing) * job.contactDistance;
  return clamp(room, 0, pair.offset);
}
