// Parts a scene into what its keys decide, and the rest.
import { valueAtTime } from '../scene/keyable.ts';
import { type Motion, NO_OFFSET, spanAt } from '../scene/motion.ts';
import { moves } from '../scene/resolve-motion.ts';
import type { Body, Keyed, Pin, SimulationInput } from '../sim/model/input.ts';
import { cacheKey } from './key.ts';
import type { Change, KeyChanges } from './shared-frames.ts';
import type { Snapshot } from './snapshot.ts';

/** The rule of what is as it would be without keys. */
const UNKEYED = '';

/** `key` is the input's own cache key, which spares a scene without keys a second digest. */
export function keyChangesOf(
  input: SimulationInput,
  { start, substeps }: { start: number; substeps: number },
  key: string,
): KeyChanges {
  const { keyed = [], bodies, timeStep } = input;
  const movers = bodies.flatMap((body, index) =>
    motionsOf(body).flatMap((motions, part) => (motions.some(isKeyed) ? { place: [index, part], motions } : [])),
  );
  const changes = [...keyed.flatMap(valueChanges), ...movers.flatMap(motionChanges)];
  changes.sort((a, b) => a.seconds - b.seconds || (a.rule < b.rule ? -1 : 1));
  const unkeyed = { ...input, keyed: undefined, bodies: bodies.map(withoutKeys) };
  const rest = keyed.length + movers.length > 0 ? cacheKey(unkeyed, { start, substeps }) : key;
  return { rest, start, substeps, timeStep, changes };
}

/** Null if the snapshot is not of the frames that have this `key`. */
export function keyChangesIn({ input, time }: Snapshot, key: string): KeyChanges | null {
  const clock = { start: time.start, substeps: Math.round(1 / (time.fps * input.timeStep)) };
  return cacheKey(input, clock) === key ? keyChangesOf(input, clock, key) : null;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isKeyed = ({ keyed }: Motion): boolean => keyed !== undefined;

/** The changes of one thing, whose rule at any time holds up to the next of the `keys`. */
function changesOf(place: unknown, keys: { seconds: number }[], ruleAt: (seconds: number) => unknown): Change[] {
  const times = [0, ...keys.map(({ seconds }) => seconds).filter((seconds) => seconds > 0)].sort((a, b) => a - b);
  const rules = times.map((seconds) => JSON.stringify([place, ruleAt(seconds)]));
  const atFirst = JSON.stringify([place, UNKEYED]);
  return times.flatMap((seconds, index) => {
    const rule = rules[index];
    return rule === (rules[index - 1] ?? atFirst) ? [] : { seconds, rule };
  });
}

function valueChanges({ path, keys }: Keyed): Change[] {
  const atStart = valueAtTime(keys, 0);
  return changesOf(path, keys, (seconds) => {
    const { from, to } = spanAt(keys, seconds);
    if (!isSame(from.value, to.value)) return [from, to];
    return isSame(from.value, atStart) ? UNKEYED : from.value;
  });
}

function motionChanges({ place, motions }: { place: number[]; motions: Motion[] }): Change[] {
  const keys = motions.flatMap(({ keyed }) => keyed?.keys ?? []);
  return changesOf(place, keys, (seconds) => {
    const acting = motions.filter(moves).flatMap((motion) => motionRule(motion, seconds) ?? []);
    return acting.some((rule) => 'pivot' in rule) ? acting : UNKEYED;
  });
}

/** Undefined while keys hold it in its starting pose. */
function motionRule(motion: Motion, seconds: number): object | undefined {
  if (!motion.keyed) return motion;
  const { keys, pivot, space, initial = NO_OFFSET } = motion.keyed;
  const { from, to } = spanAt(keys, seconds);
  const [first, last, atStart] = [from, to, initial].map(({ position, rotation }) => [position, rotation]);
  if (!isSame(first, last)) return { pivot, space, atStart, span: [from.seconds, first, from.ease, to.seconds, last] };
  return isSame(first, atStart) ? undefined : { pivot, space, atStart, held: first };
}

/** The motions that act, one after another, on a collider or on each pin. */
const motionsOf = (body: Body): Motion[][] =>
  body.type === 'collider'
    ? [body.motions ?? []]
    : body.pins.map(({ motion, carriedBy = [] }) => [motion, ...carriedBy]);

function withoutKeys(body: Body): Body {
  if (body.type !== 'collider') return { ...body, pins: body.pins.map(pinWithoutKeys) };
  const motions = body.motions?.filter((motion) => !isKeyed(motion));
  // A collider with keys can yield from the first step on, so an empty list tells it from one that stands still.
  return { ...body, motions: body.shapes && motions?.length === 0 ? undefined : motions };
}

function pinWithoutKeys(pin: Pin): Pin {
  const carriedBy = pin.carriedBy?.filter((motion) => !isKeyed(motion));
  return {
    ...pin,
    motion: isKeyed(pin.motion) ? {} : pin.motion,
    carriedBy: carriedBy?.length ? carriedBy : undefined,
  };
}
