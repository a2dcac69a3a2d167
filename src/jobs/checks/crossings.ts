import type { Crossing } from '../../geometry/crossings.ts';
import { closestApproach } from '../../geometry/smallest-distance.ts';
import type { Vec3 } from '../../scene/vector.ts';
import type { Body } from '../../sim/model/input.ts';
import { thicknessOf } from '../../sim/model/shells.ts';
import { newCrossingsFinder } from '../own-crossings.ts';
import type { Shot } from '../shot/shot.ts';
import { surfaceOf } from '../surfaces.ts';
import { counted, formatLength, formatPoint } from '../wording.ts';
import { marked, type Problem, touchingGap } from './problem.ts';

const MAX_LISTED = 200_000;

/** The solver keeps apart what starts apart. It cannot part what starts crossed or touching. */
export function* crossings(shot: Shot): Iterable<Problem> {
  const { bodies, solver } = shot.input;
  const advice = (a: Body, b: Body): string =>
    a === b
      ? 'Part its surfaces there, or merge vertices that lie on each other'
      : `Move them about ${formatLength((thicknessOf(a) + thicknessOf(b)) / 2 + solver.contactDistance)} apart`;

  const surfaces = bodies.map((body) => surfaceOf(body));
  const found = newCrossingsFinder(bodies)(surfaces, MAX_LISTED);
  for (const { first, places } of byPair(found.crossings)) {
    const [a, b] = deformableFirst(bodies[first.edgeSurface], bodies[first.triangleSurface]);
    const message =
      `it crosses or touches ${nameFor(a, b)} at the start: ${found.count > MAX_LISTED ? 'at least ' : ''}` +
      `${counted(places.length, 'crossing')}, the first at ${formatPoint(first.place)}. ${advice(a, b)}, or use Repair`;
    yield { severity: 'error', object: a.name, message, place: first.place, ...marked(places) };
  }

  if (found.count > 0) return;
  for (const {
    pair: [a, b],
    place,
  } of allButTouching(bodies, touchingGap(shot))) {
    const message = `it touches ${nameFor(a, b)} at the start, but for rounding. ${advice(a, b)}`;
    yield { severity: 'error', object: a.name, message, place };
  }
}

const nameFor = (a: Body, b: Body): string => (a === b ? 'itself' : `"${b.name}"`);
const deformableFirst = (a: Body, b: Body): [Body, Body] => (a.type === 'collider' ? [b, a] : [a, b]);

function byPair(listed: Crossing[]): Iterable<{ first: Crossing; places: Vec3[] }> {
  const pairs = new Map<string, { first: Crossing; places: Vec3[] }>();
  for (const crossing of listed) {
    const key = [crossing.edgeSurface, crossing.triangleSurface].sort().join();
    const pair = pairs.get(key) ?? { first: crossing, places: [] };
    pair.places.push(crossing.place);
    pairs.set(key, pair);
  }
  return pairs.values();
}

interface Touch {
  pair: [Body, Body];
  place?: Vec3;
}

function allButTouching(bodies: Body[], gap: number): Touch[] {
  const touches = (group: Body[]): Touch[] => {
    const surfaces = group.map((body) => surfaceOf(body));
    const { distance, place } = closestApproach(surfaces, 2 * gap);
    return distance < gap ? [{ pair: deformableFirst(group[0], group[group.length - 1]), place }] : [];
  };
  // One search clears a sound scene. Only a faulty one pays for finding the objects.
  if (touches(bodies).length === 0) return [];
  const selfTouches = bodies.flatMap((body) => touches([body]));
  if (selfTouches.length > 0) return selfTouches;
  return bodies.flatMap((a, index) => bodies.slice(index + 1).flatMap((b) => touches([a, b])));
}
