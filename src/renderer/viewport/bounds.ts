import { Box3, Plane, Sphere, Vector3 } from 'three';
import type { SceneView } from '../../jobs/studio/state.ts';

const SMALLEST_RADIUS_METRES = 1e-4;

/** The sphere to frame: around the named body, or else around all bodies and the ground below them, where they may fall. */
export function boundsToFrame(scene: SceneView, positions: Float32Array, name: string | null): Sphere {
  const body = scene.objects.find((object) => object.name === name);
  const box = new Box3();
  if (body && body.type !== 'ground') {
    box.setFromArray(positions.subarray(3 * body.firstVertex, 3 * (body.firstVertex + body.vertexCount)));
  } else if (positions.length > 0) {
    includeNearGrounds(box.setFromArray(positions), scene);
  }
  if (box.isEmpty()) return new Sphere(new Vector3(), 1);
  const sphere = box.getBoundingSphere(new Sphere());
  sphere.radius = Math.max(sphere.radius, SMALLEST_RADIUS_METRES);
  return sphere;
}

function includeNearGrounds(box: Box3, { objects }: SceneView): void {
  const { center, radius } = box.getBoundingSphere(new Sphere());
  for (const object of objects) {
    if (object.type !== 'ground') continue;
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      new Vector3(...object.normal),
      new Vector3(...object.origin),
    );
    if (plane.distanceToPoint(center) < 6 * radius) box.expandByPoint(plane.projectPoint(center, new Vector3()));
  }
}
