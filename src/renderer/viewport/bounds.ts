import { Box3, Plane, Sphere, Vector3 } from 'three';
import type { GroundView, SceneView } from '../../jobs/studio/state.ts';

const SMALLEST_RADIUS_METRES = 1e-4;
/** A ground farther below than this many radii would make the bodies too small to see. */
const NEAR_GROUND_RADII = 6;
const MARGIN = 1.1;

/** The sphere to frame: around the named body, or else around all bodies and the ground where they may land. */
export function boundsToFrame({ objects }: SceneView, frame: Float32Array, name: string | null): Sphere {
  const body = objects.find((object) => object.name === name);
  const isBody = body !== undefined && body.type !== 'ground';
  const positions = isBody ? frame.subarray(3 * body.firstVertex, 3 * (body.firstVertex + body.vertexCount)) : frame;
  if (positions.length === 0) return new Sphere(new Vector3(), 1);

  const sphere = sphereAround(positions);
  for (const object of objects) if (!isBody && object.type === 'ground') includeGround(sphere, object);
  sphere.radius = Math.max(MARGIN * sphere.radius, SMALLEST_RADIUS_METRES);
  return sphere;
}

function sphereAround(positions: Float32Array): Sphere {
  const center = new Box3().setFromArray(positions).getCenter(new Vector3());
  const point = new Vector3();
  let radius = 0;
  for (let first = 0; first < positions.length; first += 3) {
    radius = Math.max(radius, point.fromArray(positions, first).distanceTo(center));
  }
  return new Sphere(center, radius);
}

function includeGround(sphere: Sphere, { normal, origin }: GroundView): void {
  const plane = new Plane().setFromNormalAndCoplanarPoint(new Vector3(...normal), new Vector3(...origin));
  if (plane.distanceToPoint(sphere.center) > NEAR_GROUND_RADII * sphere.radius) return;
  sphere.expandByPoint(plane.projectPoint(sphere.center, new Vector3()));
}
