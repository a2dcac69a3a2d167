import { boundsOf, widthOf } from '../../geometry/bounds.ts';
import type { RecordedDrag } from '../../scene/dragging.ts';
import { fileNumber } from '../../scene/file-numbers.ts';
import { flatten, type Placement } from '../../scene/flatten.ts';
import { InputError } from '../../scene/input-error.ts';
import { moverAt } from '../../scene/motion.ts';
import { isRenumberedBy } from '../../scene/primitives/detail.ts';
import { secondsAt } from '../../scene/resolve-motion.ts';
import { IDENTITY, invert, mapDirection } from '../../scene/transform.ts';
import { add, length, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import { thicknessOf } from '../../sim/model/shells.ts';
import type { Shot, ShotObject } from '../shot/shot.ts';
import { clearOfObstacles } from './clearance.ts';

/** How far the keyed path may stray from the drag beside an obstacle: in metres, and at most this share of the body's width. */
const TOLERANCE = { metres: 0.005, share: 0.02 };
/** In the open it may stray this many times as far. */
const OPEN_TOLERANCES = 4;
/** Keys are written to a hundredth of a millimetre. */
const DECIMALS = 5;

/** The path that a dragged vertex really took, frame by frame. Unlike the pointer's, it leads through nothing. */
export class Recording {
  private readonly object: ShotObject;
  private readonly placement: Placement;
  /** How far the vertex is from its start in each frame, in world space, but for what its groups have moved it. */
  private readonly shifts: Vec3[] = [];
  /** In metres: how far the keys may stray from each of those. */
  private readonly slacks: number[] = [];
  private readonly tolerance: number;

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
    this.tolerance = Math.min(TOLERANCE.metres, TOLERANCE.share * widthOf(boundsOf(this.object.body.positions)));
    this.note(vectorAt(positions, vertex), 0);
  }

  /** Takes the next frame. A pin is hard, so its path keeps far enough from obstacles that its short cuts miss them. */
  add(positions: Float64Array): void {
    const { shot, vertex, tolerance } = this;
    const clearance = thicknessOf(this.object.body) / 2 + tolerance + 2 * shot.input.solver.contactDistance;
    const { place, spare } = clearOfObstacles(shot, positions, vertex, clearance);
    this.note(place, Math.min(tolerance + spare, OPEN_TOLERANCES * tolerance));
  }

  finish(): RecordedDrag {
    const { shifts, firstFrame, object } = this;
    const toParent = invert(this.placement.parent);
    const keys = [0, ...cornersOf(shifts, this.slacks, 0, shifts.length - 1)].map((index) => ({
      frame: firstFrame + index,
      position: rounded(mapDirection(toParent, shifts[index])),
    }));
    const vertices = [fileNumber(object.fromFile, this.vertex - object.firstVertex)];
    const frames: [number, number] = [firstFrame, firstFrame + shifts.length - 1];
    return { object: object.name, pin: { select: { vertices }, motion: { keys }, frames } };
  }

  private note(place: Vec3, slack: number): void {
    const { body, firstVertex } = this.object;
    const seconds = secondsAt(this.shot.scene.time, this.firstFrame + this.shifts.length);
    const carry = (point: Vec3): Vec3 =>
      this.placement.motions.reduce((moved, motion) => moverAt(motion, seconds)(moved), point);
    const origin = carry(vectorAt(body.positions, this.vertex - firstVertex));
    const [x, y, z] = [IDENTITY.x, IDENTITY.y, IDENTITY.z].map((axis) => subtract(carry(axis), carry([0, 0, 0])));
    this.shifts.push(mapDirection(invert({ x, y, z, origin }), subtract(place, origin)));
    this.slacks.push(slack);
  }
}

/** Douglas-Peucker in time: the points after `first` to keep, so that steady moves between them stay near the rest. */
function cornersOf(path: Vec3[], slacks: number[], first: number, last: number): number[] {
  const pace = scale(subtract(path[last], path[first]), 1 / (last - first));
  let [corner, farthest] = [last, 1];
  for (let index = first + 1; index < last; index++) {
    const stray = length(subtract(path[index], add(path[first], scale(pace, index - first)))) / slacks[index];
    if (stray > farthest) [corner, farthest] = [index, stray];
  }
  return corner === last
    ? [last]
    : [...cornersOf(path, slacks, first, corner), ...cornersOf(path, slacks, corner, last)];
}

/** Adding 0 turns -0 into 0. */
const rounded = (vector: Vec3): Vec3 =>
  vectorAt(
    vector.map((part) => Number(part.toFixed(DECIMALS)) + 0),
    0,
  );
