// The vane shows the wind as an arrow in a level ring, turned as the camera sees the world.
import { type Quaternion, Vector2, Vector3 } from 'three';
import { tidyVector } from '../../scene/editing/pose.ts';
import { length, type Vec3 } from '../../scene/vector.ts';

/** The arrow reaches the ring at this speed, in m/s. Its length goes as the root, so a breeze and a gale both fit. */
const RING_SPEED = 10;
const RING_PX = 40;
/** In m/s. The arrow grows no further, and a drag goes no further. */
const TOP_SPEED = 40;
const RING_SEGMENTS = 48;
const HEAD_PX = { length: 11, halfWidth: 5 };
/** A plane that the eye sees flatter than this is no use to drag in. */
const LEAST_FORESHORTENING = 0.25;

function tipOf(velocity: Vec3): Vector3 {
  const share = Math.min(length(velocity), TOP_SPEED) / RING_SPEED;
  return new Vector3(...velocity).setLength(RING_PX * Math.sqrt(share));
}

const pathOf = (pixels: Vector2[]): string =>
  `M${pixels.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join('L')}`;

/** SVG paths round the middle of the ring. `view` is the camera's rotation. The shadow shows how the arrow climbs. */
export function vanePaths(
  velocity: Vec3,
  view: Quaternion,
): Record<'ring' | 'shadow' | 'shaft' | 'head', string> & { tip: Vector2 } {
  const toView = view.clone().invert();
  const pixelOf = (point: Vector3): Vector2 => {
    const { x, y } = point.clone().applyQuaternion(toView);
    return new Vector2(x, -y);
  };
  const ring = Array.from({ length: RING_SEGMENTS + 1 }, (_, at) =>
    pixelOf(new Vector3().setFromCylindricalCoords(RING_PX, (2 * Math.PI * at) / RING_SEGMENTS, 0)),
  );
  const middle = new Vector2();
  const tip = pixelOf(tipOf(velocity));
  const along = tip.clone().normalize();
  const neck = tip.clone().addScaledVector(along, -Math.min(HEAD_PX.length, tip.length()));
  const barb = new Vector2(-along.y, along.x).multiplyScalar(HEAD_PX.halfWidth);
  return {
    tip,
    ring: pathOf(ring),
    shadow: pathOf([middle, pixelOf(tipOf(velocity).setY(0)), tip]),
    shaft: pathOf([middle, neck]),
    head: `${pathOf([neck.clone().add(barb), tip, neck.clone().sub(barb)])}Z`,
  };
}

/**
 * The velocity once the tip has been dragged by some pixels, in whole `step`s. The tip stays level, unless it is
 * `lifted` or the ring is seen edge on. An axis that the drag does not move along keeps its value.
 */
export function draggedWind(velocity: Vec3, view: Quaternion, by: Vector2, lifted: boolean, step: number): Vec3 {
  const up = new Vector3(0, 1, 0).applyQuaternion(view);
  const away = up.clone().setY(0);
  const move = new Vector3(lifted ? 0 : by.x, 0, 0).applyQuaternion(view);
  if (lifted || away.length() < LEAST_FORESHORTENING) move.y -= by.y / Math.max(up.y, LEAST_FORESHORTENING);
  else move.addScaledVector(away, -by.y / away.lengthSq());

  const tip = tipOf(velocity).add(move);
  const wished = tip.setLength(Math.min(RING_SPEED * (tip.length() / RING_PX) ** 2, TOP_SPEED));
  const part = (axis: number): number =>
    Math.abs(move.getComponent(axis)) < 0.5 ? velocity[axis] : Math.round(wished.getComponent(axis) / step) * step;
  return tidyVector([part(0), part(1), part(2)]);
}
