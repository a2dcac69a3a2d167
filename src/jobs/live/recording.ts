import type { RecordedDrag } from '../../scene/dragging.ts';
import { fileNumber } from '../../scene/file-numbers.ts';
import { flatten, type Placement } from '../../scene/flatten.ts';
import { InputError } from '../../scene/input-error.ts';
import { moverAt } from '../../scene/motion.ts';
import { isRenumberedBy } from '../../scene/primitives/detail.ts';
import { secondsAt } from '../../scene/resolve-motion.ts';
import { IDENTITY, invert, mapDirection } from '../../scene/transform.ts';
import { add, length, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Shot, ShotObject } from '../shot/shot.ts';
import { clearOfObstacles } from './clearance.ts';

/** In metres: how far the keyed path may stray from the drag. */
const KEY_TOLERANCE = 0.005;
/** Keys are written to a hundredth of a millimetre. */
const DECIMALS = 5;

/** The path that a dragged vertex really took, frame by frame. Unlike the pointer's, it leads through nothing. */
export class Recording {
  private readonly object: ShotObject;
  private readonly placement: Placement;
  /** How far the vertex is from its start in each frame, in world space, but for what its groups have moved it. */
  private readonly shifts: Vec3[] = [];

  /** `vertex` counts among those of all bodies. */
  constructor(
    private readonly shot: Shot,
    readonly vertex: number,
    private readonly firstFrame: number,
    positions: Float64Array,
  ) {
    const { objects, time, detail } = shot.scene;
    this.object = shot.objects.findLast(({ firstVertex }) => firstVertex <= vertex) as ShotObject;
    const { name, source } = this.object;
    if (isRenumberedBy(detail, source))
      throw new InputError(
        `${shot.label}: a drag of "${name}" cannot be recorded, because the scene's detail of ${detail} numbers its ` +
          `vertices anew. Set detail to 1, and change the object's own segments`,
      );
    this.placement = flatten(objects, time).find(({ object }) => object.name === name) as Placement;
    this.note(vectorAt(positions, vertex));
  }

  /** Takes the next frame. A pin is hard, so its path keeps far enough from obstacles that its short cuts miss them. */
  add(positions: Float64Array): void {
    const clearance = KEY_TOLERANCE + 2 * this.shot.input.solver.contactDistance;
    this.note(clearOfObstacles(this.shot, positions, this.vertex, clearance));
  }

  finish(): RecordedDrag {
    const { shifts, firstFrame, object } = this;
    const toParent = invert(this.placement.parent);
    const keys = [0, ...cornersOf(shifts, 0, shifts.length - 1)].map((index) => ({
      frame: firstFrame + index,
      position: rounded(mapDirection(toParent, shifts[index])),
    }));
    const vertices = [fileNumber(object.fromFile, this.vertex - object.firstVertex)];
    const frames: [number, number] = [firstFrame, firstFrame + shifts.length - 1];
    return { object: object.name, pin: { select: { vertices }, motion: { keys }, frames } };
  }

  private note(place: Vec3): void {
    const { body, firstVertex } = this.object;
    const seconds = secondsAt(this.shot.scene.time, this.firstFrame + this.shifts.length);
    const carry = (point: Vec3): Vec3 =>
      this.placement.motions.reduce((moved, motion) => moverAt(motion, seconds)(moved), point);
    const origin = carry(vectorAt(body.positions, this.vertex - firstVertex));
    const [x, y, z] = [IDENTITY.x, IDENTITY.y, IDENTITY.z].map((axis) => subtract(carry(axis), carry([0, 0, 0])));
    this.shifts.push(mapDirection(invert({ x, y, z, origin }), subtract(place, origin)));
  }
}

/** Douglas-Peucker in time: the points after `first` to keep, so that steady moves between them stay near the rest. */
function cornersOf(path: Vec3[], first: number, last: number): number[] {
  const pace = scale(subtract(path[last], path[first]), 1 / (last - first));
  let [corner, farthest] = [last, KEY_TOLERANCE];
  for (let index = first + 1; index < last; index++) {
    const stray = length(subtract(path[index], add(path[first], scale(pace, index - first))));
    if (stray > farthest) [corner, farthest] = [index, stray];
  }
  return corner === last ? [last] : [...cornersOf(path, first, corner), ...cornersOf(path, corner, last)];
}

/** Adding 0 turns -0 into 0. */
const rounded = (vector: Vec3): Vec3 =>
  vectorAt(
    vector.map((part) => Number(part.toFixed(DECIMALS)) + 0),
    0,
  );
