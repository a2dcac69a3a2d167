// A pair's geometry is its arms: the ways from its first vertex, a, to b, c and d.

// A point and a triangle, two edges, or a point and three times the vertex of a ground.
struct Pair {
  vertices: vec4u,
  kind: u32,
  // √ε_x, for two edges.
  parallelScale: f32,
  // The flat patch of a triangle, or 0.
  flatPatch: u32,
  // ξ, the thickness that the sides keep between them.
  offset: f32,
}

var<storage, read> groundNormals: array<vec3f>;

// The shortest way between the two sides of a pair: Σ wᵢ xᵢ = (distance + ξ) × normal, so ∂distance/∂xᵢ = wᵢ normal.
// Point-edge and point-point contacts are those in which some weights are zero.
struct Gap {
  weights: vec4f,
  normal: vec3f,
  distance: f32,
}

fn gapOf(pair: Pair, arms: mat3x3f) -> Gap {
  let gap = gapBetweenMiddles(pair, arms);
  return Gap(gap.weights, gap.normal, gap.distance - pair.offset);
}

// As if the sides had no thickness.
fn gapBetweenMiddles(pair: Pair, arms: mat3x3f) -> Gap {
  if pair.kind == EDGE_EDGE {
    return edgeEdgeGap(arms);
  }
  if pair.kind == POINT_TRIANGLE {
    return pointTriangleGap(arms);
  }
  let normal = groundNormals[pair.vertices.y - job.firstGroundVertex];
  return Gap(vec4f(1, -1, 0, 0), normal, -dot(arms[0], normal));
}

fn gapAlong(weights: vec4f, offset: vec3f) -> Gap {
  return Gap(weights, unit(offset), length(offset));
}

// The gap across a plane, whose normal need not be of unit length or face `offset`.
fn gapAcross(weights: vec4f, offset: vec3f, normal: vec3f) -> Gap {
  let facing = unit(normal) * select(1.0, -1.0, dot(offset, normal) < 0);
  return Gap(weights, facing, dot(offset, facing));
}

// numerator / denominator, kept within [0, 1].
fn share(numerator: f32, denominator: f32) -> f32 {
  return select(0, saturate(numerator / denominator), denominator > 0);
}

// An offset from inside an edge is square to it. Rounding leaves a part along the edge, which would tilt a small gap.
fn squareTo(edge: vec3f, along: f32, offset: vec3f) -> vec3f {
  return select(offset, offset - edge * (dot(edge, offset) / dot(edge, edge)), along > 0 && along < 1);
}

// From the nearest point of a segment to the origin, and how far along the segment that point is.
fn offsetFromSegment(start: vec3f, end: vec3f) -> vec4f {
  let edge = end - start;
  let along = share(-dot(start, edge), dot(edge, edge));
  return vec4f(squareTo(edge, along, select(-start - along * edge, -end, along == 1)), along);
}

fn pointTriangleGap(arms: mat3x3f) -> Gap {
  let toC = arms[1] - arms[0];
  let toD = arms[2] - arms[0];
  let normal = cross(toC, toD);
  let turned = cross(arms[0], normal);
  let areas = vec2f(dot(turned, toD), -dot(turned, toC));
  if all(areas > vec2f()) && areas.x + areas.y < dot(normal, normal) {
    let uv = areas / dot(normal, normal);
    return gapAcross(vec4f(1, uv.x + uv.y - 1, -uv), -arms[0], normal);
  }

  let bc = offsetFromSegment(arms[0], arms[1]);
  let bd = offsetFromSegment(arms[0], arms[2]);
  let cd = offsetFromSegment(arms[1], arms[2]);
  if dot(cd.xyz, cd.xyz) < min(dot(bc.xyz, bc.xyz), dot(bd.xyz, bd.xyz)) {
    return gapAlong(vec4f(1, 0, cd.w - 1, -cd.w), cd.xyz);
  }
  if dot(bd.xyz, bd.xyz) < dot(bc.xyz, bc.xyz) {
    return gapAlong(vec4f(1, bd.w - 1, 0, -bd.w), bd.xyz);
  }
  return gapAlong(vec4f(1, bc.w - 1, -bc.w, 0), bc.xyz);
}

// sin² of the angle below which the cross product of two edges is too rough to be their normal.
const ROUGH_CROSSING = 1e-4;

// The lines' closest point, by cross products, then one projection onto each edge. Parallel edges need no case.
fn edgeEdgeGap(arms: mat3x3f) -> Gap {
  let first = arms[0];
  let second = arms[2] - arms[1];
  let normal = cross(first, second);
  let onLine = share(dot(cross(arms[1], second), normal), dot(normal, normal));
  let t = share(dot(onLine * first - arms[1], second), dot(second, second));
  let s = share(dot(arms[1] + t * second, first), dot(first, first));
  let weights = vec4f(1 - s, s, t - 1, -t);
  let offset = s * first - arms[1] - t * second;
  if min(s, t) > 0 && max(s, t) < 1 && dot(normal, normal) > ROUGH_CROSSING * dot(first, first) * dot(second, second) {
    return gapAcross(weights, offset, normal);
  }
  return gapAlong(weights, squareTo(first, s, squareTo(second, t, offset)));
}

// Along `normal`, how far each vertex of the first side lies beyond each of the second. A point has only three.
fn leads(pair: Pair, arms: mat3x3f, normal: vec3f) -> vec4f {
  let heights = normal * arms;
  return select(-heights.xyzz, vec4f(-heights.yz, heights.x - heights.yz), pair.kind == EDGE_EDGE);
}

fn smallestLane(v: vec4f) -> f32 {
  return min(min(v.x, v.y), min(v.z, v.w));
}

// The gap that rounding could close, in the arms or in exported coordinates.
fn clearanceFloor(pair: Pair, arms: mat3x3f) -> f32 {
  let size = largestComponent(roughly(positions[pair.vertices.x])) + largestEntry(arms);
  return min(CLEARANCE_FLOOR * size, MAX_FLOOR_GAP * job.contactDistance);
}
