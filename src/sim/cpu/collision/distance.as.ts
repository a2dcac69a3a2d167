import { CLEARANCE_FLOOR, EDGE_EDGE, MAX_FLOOR_GAP, POINT_GROUND } from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { temporary } from '../math/scratch.as';
import { cross, dot, greater, largestComponent, length, lesser, Vec3 } from '../math/vector.as';
import { contactDistance, direction, positions } from '../state.as';

/** A point and a triangle, two edges, or a point and three times the vertex of a ground. */
@unmanaged
export class Pair {
  a: i32;
  b: i32;
  c: i32;
  d: i32;
  kind: i32;
  /** ξ, the thickness that the sides keep between them. */
  offset: f32;

  @inline
  vertex(corner: i32): i32 {
    return changetype<Numbers<i32>>(this)[corner];
  }
}

export let groundNormals = unbound<Records<Vec3>>();
export let firstGroundVertex: i32 = 0;

/** Where a pair's four vertices are, or how they move. */
@unmanaged
export class Corners {
  a: Vec3;
  b: Vec3;
  c: Vec3;
  d: Vec3;
}

function corners(a: Vec3, b: Vec3, c: Vec3, d: Vec3): Corners {
  const result = temporary<Corners>();
  result.a = a;
  result.b = b;
  result.c = c;
  result.d = d;
  return result;
}

export function cornersOf(pair: Pair, points: Records<Vec3>): Corners {
  return corners(points[pair.a], points[pair.b], points[pair.c], points[pair.d]);
}

/** The corners at x + α p. */
export function cornersAfter(pair: Pair, alpha: f64): Corners {
  return corners(
    positions[pair.a].plusScaled(direction[pair.a], alpha),
    positions[pair.b].plusScaled(direction[pair.b], alpha),
    positions[pair.c].plusScaled(direction[pair.c], alpha),
    positions[pair.d].plusScaled(direction[pair.d], alpha),
  );
}

/**
 * The shortest way between the two sides of a pair: Σ wᵢ xᵢ = (distance + ξ) × normal, so ∂distance/∂xᵢ = wᵢ normal.
 * Point-edge and point-point contacts are those in which some weights are zero.
 */
@unmanaged
export class Gap {
  wa: f64;
  wb: f64;
  wc: f64;
  wd: f64;
  distance: f64;
  normal: Vec3;

  @inline
  weight(corner: i32): f64 {
    return changetype<Numbers<f64>>(this)[corner];
  }
}

function gap(wa: f64, wb: f64, wc: f64, wd: f64, distance: f64, normal: Vec3): Gap {
  const result = temporary<Gap>();
  result.wa = wa;
  result.wb = wb;
  result.wc = wc;
  result.wd = wd;
  result.distance = distance;
  result.normal = normal;
  return result;
}

function gapAlong(wa: f64, wb: f64, wc: f64, wd: f64, offset: Vec3): Gap {
  const distance = length(offset);
  return gap(wa, wb, wc, wd, distance, offset * (distance > 0 ? 1 / distance : 0));
}

export function gapOf(pair: Pair, at: Corners): Gap {
  const result = inline.always(gapBetweenMiddles(pair, at));
  result.distance -= pair.offset;
  return result;
}

/** As if the sides had no thickness. */
export function gapBetweenMiddles(pair: Pair, at: Corners): Gap {
  if (pair.kind === EDGE_EDGE) return edgeEdgeGap(at);
  if (pair.kind !== POINT_GROUND) return pointTriangleGap(at);
  const normal = groundNormals[pair.b - firstGroundVertex];
  return gap(1, -1, 0, 0, dot(at.a - at.b, normal), normal);
}

/** numerator / denominator, kept within [0, 1]. */
function share(numerator: f64, denominator: f64): f64 {
  return denominator > 0 ? lesser(greater(numerator / denominator, 0), 1) : 0;
}

function pointTriangleGap(at: Corners): Gap {
  const toC = at.c - at.b;
  const toD = at.d - at.b;
  const toPoint = at.a - at.b;
  const normal = cross(toC, toD);
  const areaSquared = dot(normal, normal);
  const turned = cross(toPoint, normal);
  const ofC = -dot(turned, toD);
  const ofD = dot(turned, toC);
  if (ofC > 0 && ofD > 0 && ofC + ofD < areaSquared) {
    const u = ofC / areaSquared;
    const v = ofD / areaSquared;
    const toUnit = copysign(1 / sqrt(areaSquared), dot(toPoint, normal));
    return gap(1, u + v - 1, -u, -v, dot(toPoint, normal) * toUnit, normal * toUnit);
  }

  const far = toD - toC;
  const fromC = toPoint - toC;
  const alongBc = share(dot(toPoint, toC), dot(toC, toC));
  const alongBd = share(dot(toPoint, toD), dot(toD, toD));
  const alongCd = share(dot(fromC, far), dot(far, far));
  const offBc = toPoint.plusScaled(toC, -alongBc);
  const offBd = toPoint.plusScaled(toD, -alongBd);
  const offCd = fromC.plusScaled(far, -alongCd);
  if (dot(offCd, offCd) < lesser(dot(offBc, offBc), dot(offBd, offBd)))
    return gapAlong(1, 0, alongCd - 1, -alongCd, offCd);
  if (dot(offBd, offBd) < dot(offBc, offBc)) return gapAlong(1, alongBd - 1, 0, -alongBd, offBd);
  return gapAlong(1, alongBc - 1, -alongBc, 0, offBc);
}

/** The lines' closest point, by cross products, then one projection onto each edge. Parallel edges need no case. */
function edgeEdgeGap(at: Corners): Gap {
  const first = at.b - at.a;
  const second = at.d - at.c;
  const offset = at.a - at.c;
  const normal = cross(first, second);
  const onLine = share(dot(cross(second, offset), normal), dot(normal, normal));
  const overlap = dot(first, second);
  const t = share(dot(offset, second) + onLine * overlap, dot(second, second));
  const s = share(t * overlap - dot(offset, first), dot(first, first));
  return gapAlong(1 - s, s, t - 1, -t, offset.plusScaled(first, s).plusScaled(second, -t));
}

/** How far the first side lies beyond the second along `normal`. For any unit normal, their middles are no nearer. */
export function separation(pair: Pair, at: Corners, normal: Vec3): f64 {
  const b = dot(at.b - at.a, normal);
  const c = dot(at.c - at.a, normal);
  const d = dot(at.d - at.a, normal);
  return pair.kind === EDGE_EDGE ? lesser(0, b) - greater(c, d) : -greater(b, greater(c, d));
}

/** The gap that rounding the exported coordinates could close. */
export function clearanceFloor(at: Corners): f64 {
  const front = greater(largestComponent(at.a), largestComponent(at.b));
  const back = greater(largestComponent(at.c), largestComponent(at.d));
  return lesser(CLEARANCE_FLOOR * greater(front, back), MAX_FLOOR_GAP * contactDistance);
}
