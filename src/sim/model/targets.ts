// What holds each pinned vertex, and where it wants it.
import { vectorAt } from '../../scene/vector.ts';
import type { Collider, Pin, SimulationInput } from './input.ts';
import type { Model } from './model.ts';
import { colliderPositionsAt, pinPath } from './paths.ts';

export interface PinnedVertex {
  vertex: number;
  /** Its place in its own body. */
  own: number;
  /** A pin, or the driven collider that it belongs to. A spare vertex has none, and stays where it is. */
  holder?: Pin | Collider;
}

/** Times closer than this share of a step are the same, whatever their rounding. */
const SAME_TIME = 1e-6;

/** Whether the pin holds in time step number `step`, counted from 0. */
export function holdsIn({ holds }: Pin, step: number, timeStep: number): boolean {
  const end = (step + 1 - SAME_TIME) * timeStep;
  return !holds || (end > holds.from && end <= holds.until);
}

/** Gives a position for each of the model's pins at any time, as a new array. */
export function targetPath(input: SimulationInput, { pins, start }: Model): (seconds: number) => Float64Array {
  const startsOf = (held: PinnedVertex[]): Float64Array =>
    Float64Array.from(held.flatMap(({ vertex }) => vectorAt(start, vertex)));
  const starts = startsOf(pins);
  const placesOf = new Map<Pin | Collider, number[]>();
  pins.forEach(({ holder }, place) => {
    if (holder && !placesOf.get(holder)?.push(place)) placesOf.set(holder, [place]);
  });
  const paths = Array.from(placesOf, ([holder, places]) => {
    const held = places.map((place) => pins[place]);
    return 'type' in holder
      ? { places, sources: held.map(({ own }) => own), at: (seconds: number) => colliderPositionsAt(holder, seconds) }
      : { places, sources: held.map((_, index) => index), at: pinPath(input, holder, startsOf(held)) };
  });

  return (seconds) => {
    const targets = starts.slice();
    for (const { places, sources, at } of paths) {
      const positions = at(seconds);
      places.forEach((place, index) => {
        for (let axis = 0; axis < 3; axis++) targets[3 * place + axis] = positions[3 * sources[index] + axis];
      });
    }
    return targets;
  };
}
