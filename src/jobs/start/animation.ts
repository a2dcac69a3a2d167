// What becomes of a shot's animation when a later frame is made its start.
import { length, subtract, vectorAt } from '../../scene/vector.ts';
import type { Pin } from '../../sim/model/input.ts';
import { colliderPositionsAt, pinPath } from '../../sim/model/paths.ts';
import { gather, type Shot } from '../shot/shot.ts';

export interface Departure {
  /** As a message names it. */
  subject: string;
  /** In metres, of the vertex that is farthest. */
  distance: number;
}

type Track = (seconds: number) => Float64Array;

/** Shares of the rest of the shot at which two tracks are compared. The odd one catches a spin that ends a whole turn off. */
const COMPARED_AT = [0, 0.382, 1];

function farthest(a: Float64Array, b: Float64Array): number {
  let most = 0;
  for (let vertex = 0; 3 * vertex < a.length; vertex++)
    most = Math.max(most, length(subtract(vectorAt(a, vertex), vectorAt(b, vertex))));
  return most;
}

/** Those of the colliders and pins of `shot` that are farther than the contact distance from their start after `seconds`. */
export function movedBy(shot: Shot, seconds: number): Departure[] {
  return departures(shot, (track) => farthest(track(0), track(seconds)));
}

/** Those that do not go on in `trimmed`, which starts after `seconds`, as they did in `shot`. */
export function derailedIn(trimmed: Shot, shot: Shot, seconds: number): Departure[] {
  const { start, end, fps } = trimmed.scene.time;
  const times = COMPARED_AT.map((share) => (share * (end - start)) / fps);
  return departures(shot, (track, index, pin) => {
    const body = trimmed.input.bodies[index];
    // An attached pin goes wherever its collider does.
    if (pin !== undefined && body.type !== 'collider' && body.pins[pin].attach !== undefined) return 0;
    const later: Track =
      body.type === 'collider'
        ? (time) => colliderPositionsAt(body, time)
        : pinPath(trimmed.input, body.pins[pin as number], track(seconds));
    return Math.max(...times.map((time) => farthest(track(seconds + time), later(time))));
  });
}

function departures({ input }: Shot, measure: (track: Track, body: number, pin?: number) => number): Departure[] {
  const all = input.bodies.flatMap((body, index): Departure[] => {
    if (body.type === 'collider')
      return [{ subject: `"${body.name}"`, distance: measure((time) => colliderPositionsAt(body, time), index) }];
    const trackOf = (pin: Pin): Track => pinPath(input, pin, gather(body.positions, pin.vertices));
    return body.pins.map((pin, place) => ({
      subject: `pins[${place}] of "${body.name}"`,
      distance: measure(trackOf(pin), index, place),
    }));
  });
  return all.filter(({ distance }) => distance > input.solver.contactDistance);
}
