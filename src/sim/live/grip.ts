import { boundsOf, widthOf } from '../../geometry/bounds.ts';
import { type MotionKey, NO_OFFSET } from '../../scene/motion.ts';
import { IDENTITY } from '../../scene/transform.ts';
import { add, length, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Cloth, Pin, Solid } from '../model/input.ts';
import type { SimulationState } from '../types.ts';

/** In m/s². It sets the grip's strength and pace, whatever the scene's gravity. */
const EARTH_GRAVITY = 9.81;
/** The grip's spring, in inertias M / h² of the whole body. */
const FIRMNESS = 2;
/** The most that it pulls with, in weights of the body. */
const STRENGTH = 4;
/** Its top speed as a share of √(g × the body's width), which is how fast a body of that size swings. */
const PACE = 0.7;

/**
 * A soft pin on one vertex. Its target is never far from the vertex, which bounds its force: where a hard pin would
 * crush the cloth against an obstacle and stall Newton, this one yields.
 */
export class Grip {
  readonly pin: Pin;
  private readonly start: Vec3;
  /** In metres: how far the spring may be drawn, and how far the vertex may be led in a step. */
  private readonly leash: number;
  private readonly stride: number;
  private target: Vec3 | undefined;

  /** `vertex` counts among those of all bodies, and `own` within this one. */
  constructor(
    body: Cloth | Solid,
    readonly vertex: number,
    own: number,
    private readonly timeStep: number,
  ) {
    const acceleration = STRENGTH * EARTH_GRAVITY;
    this.start = vectorAt(body.positions, own);
    this.leash = (acceleration * timeStep ** 2) / FIRMNESS;
    this.pin = { vertices: Uint32Array.of(own), motion: {}, soft: { acceleration, leash: this.leash } };
    this.stride = PACE * Math.sqrt(EARTH_GRAVITY * widthOf(boundsOf(body.positions))) * timeStep;
  }

  /** Sets the pin's path through the step that follows `state`. */
  leadTowards(goal: Vec3, { step, positions, velocities }: SimulationState): void {
    const place = vectorAt(positions, this.vertex);
    const coasted = add(place, scale(vectorAt(velocities, this.vertex), this.timeStep));
    const target = towards(coasted, towards(place, goal, this.stride), this.leash);
    const keys = [this.target ?? place, target].map(
      (point, ahead): MotionKey => ({
        ...NO_OFFSET,
        position: subtract(point, this.start),
        seconds: (step + ahead) * this.timeStep,
        ease: 'linear',
      }),
    );
    this.pin.motion.keyed = { keys, pivot: this.start, space: IDENTITY };
    this.target = target;
  }
}

/** The point nearest to `to` that is within `reach` of `from`. */
function towards(from: Vec3, to: Vec3, reach: number): Vec3 {
  const way = subtract(to, from);
  return length(way) <= reach ? to : add(from, scale(way, reach / length(way)));
}
