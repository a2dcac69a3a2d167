// Squared distances between elements, whose points are vertex numbers in a flat x, y, z array.
// The nearest points lie either inside both elements, along their common normal, or on the border of one.

export function pointTriangleDistanceSquared(x: Float64Array, p: number, a: number, b: number, c: number): number {
  const areaSquared = setNormal(x, a, b, a, c);
  if (areaSquared > 0 && sideOf(x, a, b, p) >= 0 && sideOf(x, b, c, p) >= 0 && sideOf(x, c, a, p) >= 0) {
    return heightAbove(x, a, p) ** 2 / areaSquared;
  }
  return Math.min(
    pointEdgeDistanceSquared(x, p, a, b),
    pointEdgeDistanceSquared(x, p, b, c),
    pointEdgeDistanceSquared(x, p, c, a),
  );
}

export function edgeEdgeDistanceSquared(x: Float64Array, p: number, q: number, a: number, b: number): number {
  const areaSquared = setNormal(x, p, q, a, b);
  // Seen along the common normal, the edges cross if each has its ends on either side of the other.
  if (areaSquared > 0 && sideOf(x, p, q, a) * sideOf(x, p, q, b) < 0 && sideOf(x, a, b, p) * sideOf(x, a, b, q) < 0) {
    return heightAbove(x, a, p) ** 2 / areaSquared;
  }
  return Math.min(
    pointEdgeDistanceSquared(x, p, a, b),
    pointEdgeDistanceSquared(x, q, a, b),
    pointEdgeDistanceSquared(x, a, p, q),
    pointEdgeDistanceSquared(x, b, p, q),
  );
}

function pointEdgeDistanceSquared(x: Float64Array, p: number, a: number, b: number): number {
  const ex = x[3 * b] - x[3 * a];
  const ey = x[3 * b + 1] - x[3 * a + 1];
  const ez = x[3 * b + 2] - x[3 * a + 2];
  const px = x[3 * p] - x[3 * a];
  const py = x[3 * p + 1] - x[3 * a + 1];
  const pz = x[3 * p + 2] - x[3 * a + 2];
  const along = px * ex + py * ey + pz * ez;
  const t = along > 0 ? Math.min(along / (ex * ex + ey * ey + ez * ez), 1) : 0;
  return (px - t * ex) ** 2 + (py - t * ey) ** 2 + (pz - t * ez) ** 2;
}

/** Directions closer than this, in sin² of their angle, are parallel: their cross product is mostly rounding error. */
const PARALLEL = 1e-20;

/** The common normal n of the pair at hand, kept here so that nothing is allocated. */
const normal = new Float64Array(3);

/** Sets n = (b - a) × (d - c). Returns |n|², or zero if the two are parallel. */
function setNormal(x: Float64Array, a: number, b: number, c: number, d: number): number {
  const ux = x[3 * b] - x[3 * a];
  const uy = x[3 * b + 1] - x[3 * a + 1];
  const uz = x[3 * b + 2] - x[3 * a + 2];
  const vx = x[3 * d] - x[3 * c];
  const vy = x[3 * d + 1] - x[3 * c + 1];
  const vz = x[3 * d + 2] - x[3 * c + 2];
  normal[0] = uy * vz - uz * vy;
  normal[1] = uz * vx - ux * vz;
  normal[2] = ux * vy - uy * vx;
  const areaSquared = normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2;
  return areaSquared > PARALLEL * (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz) ? areaSquared : 0;
}

/** (p - a) · n */
function heightAbove(x: Float64Array, a: number, p: number): number {
  return (
    (x[3 * p] - x[3 * a]) * normal[0] +
    (x[3 * p + 1] - x[3 * a + 1]) * normal[1] +
    (x[3 * p + 2] - x[3 * a + 2]) * normal[2]
  );
}

/** (p - a) · (n × (b - a)): positive if p is to the left of ab, seen from the tip of n. */
function sideOf(x: Float64Array, a: number, b: number, p: number): number {
  const ex = x[3 * b] - x[3 * a];
  const ey = x[3 * b + 1] - x[3 * a + 1];
  const ez = x[3 * b + 2] - x[3 * a + 2];
  return (
    (x[3 * p] - x[3 * a]) * (normal[1] * ez - normal[2] * ey) +
    (x[3 * p + 1] - x[3 * a + 1]) * (normal[2] * ex - normal[0] * ez) +
    (x[3 * p + 2] - x[3 * a + 2]) * (normal[0] * ey - normal[1] * ex)
  );
}
