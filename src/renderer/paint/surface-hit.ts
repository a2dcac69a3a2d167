import { type Ray, Triangle, Vector3 } from 'three';

export interface SurfaceHit {
  point: Vector3;
  normal: Vector3;
}

/** Where a ray first meets either side of the triangles (Möller and Trumbore). It runs for each move, so it is written out. */
export function surfaceHit(ray: Ray, x: Float32Array, triangles: Uint32Array): SurfaceHit | null {
  const { x: dx, y: dy, z: dz } = ray.direction;
  const { x: ox, y: oy, z: oz } = ray.origin;
  let nearest = Infinity;
  let found = -1;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    const ux = x[b] - x[a];
    const uy = x[b + 1] - x[a + 1];
    const uz = x[b + 2] - x[a + 2];
    const vx = x[c] - x[a];
    const vy = x[c + 1] - x[a + 1];
    const vz = x[c + 2] - x[a + 2];
    const px = dy * vz - dz * vy;
    const py = dz * vx - dx * vz;
    const pz = dx * vy - dy * vx;
    const inverse = 1 / (ux * px + uy * py + uz * pz);
    const wx = ox - x[a];
    const wy = oy - x[a + 1];
    const wz = oz - x[a + 2];
    const s = (wx * px + wy * py + wz * pz) * inverse;
    if (!(s >= 0 && s <= 1)) continue;
    const qx = wy * uz - wz * uy;
    const qy = wz * ux - wx * uz;
    const qz = wx * uy - wy * ux;
    const t = (dx * qx + dy * qy + dz * qz) * inverse;
    const distance = (vx * qx + vy * qy + vz * qz) * inverse;
    if (t < 0 || s + t > 1 || distance < 0 || distance >= nearest) continue;
    nearest = distance;
    found = first;
  }
  if (found < 0) return null;
  const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromArray(x, 3 * triangles[found + corner]));
  return { point: ray.at(nearest, new Vector3()), normal: Triangle.getNormal(a, b, c, new Vector3()) };
}
