import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedPath } from '../../scene/testing/shared-data.ts';
import { add, length, scale, subtract, type Vec3 } from '../../scene/vector.ts';
import { EDGE_EDGE, POINT_TRIANGLE } from '../solver/constants.ts';
import { closestGap } from './pairs.ts';
import { seeded } from './random.ts';

/** Four vertices that move in straight lines. */
export interface Query {
  name: string;
  kind: number;
  start: Vec3[];
  end: Vec3[];
  /** Set if it is known that they touch. */
  hits?: boolean;
}

export function readSharedQueries(): Query[] {
  const folder = sharedPath('data', 'ccd');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.csv'));
  return files.sort().flatMap((file) => {
    const lines = readFileSync(join(folder, file), 'utf8').trim().split('\n');
    const rows = lines.map((line) => line.split(',').map(Number));
    const points = rows.map(([x, perX, y, perY, z, perZ]): Vec3 => [x / perX, y / perY, z / perZ]);
    return Array.from({ length: rows.length / 8 }, (_, query) => ({
      name: `${file} ${query}`,
      kind: file.includes('edge-edge') ? EDGE_EDGE : POINT_TRIANGLE,
      start: points.slice(8 * query, 8 * query + 4),
      end: points.slice(8 * query + 4, 8 * query + 8),
      hits: rows[8 * query][6] === 1,
    }));
  });
}

const between = (a: Vec3, b: Vec3, share: number) => add(a, scale(subtract(b, a), share));

export const distanceAt = ({ kind, start, end }: Query, time: number) =>
  closestGap(
    kind,
    start.map((point, corner) => between(point, end[corner], time)),
  ).distance;

/** Whether the distance provably stays above `gap` up to `until`: samples are taken until the speed cannot bridge them. */
export function staysApart(query: Query, gap: number, until = 1, mostSamples = 400) {
  const moves = query.start.map((point, corner) => subtract(query.end[corner], point));
  const speed = Math.max(...moves.flatMap((a) => moves.map((b) => length(subtract(a, b)))));
  for (let time = 0, sample = 0; sample < mostSamples; sample++) {
    const room = distanceAt(query, time) - gap;
    if (room <= 0) return false;
    time += room / speed;
    if (time >= until) return true;
  }
  return false;
}

const KINDS = [POINT_TRIANGLE, EDGE_EDGE];

/**
 * Pairs that are built to touch at some time: inside, on an edge or at a corner, at sizes from 1 cm to 1 m, with
 * slivers and nearly or exactly parallel edges among them.
 */
export function randomHits(count: number): Query[] {
  const random = seeded(3);
  const share = () => Math.min(1, Math.max(0, 0.5 + 0.7 * random.number()));
  return Array.from({ length: count }, (_, index) => {
    const kind = KINDS[index % 2];
    const size = 10 ** (random.number() - 1);
    const thinness = [1, 1, 1e-2, 1e-4, 1e-6, 0][(index >> 1) % 6];
    const [b, c, s, t] = [random.vector(size), random.vector(size), share(), share()];
    const askew = add(scale(subtract(c, b), 0.6), random.vector(size * thinness));
    const meeting = between(b, c, s);
    const touching =
      kind === EDGE_EDGE
        ? [add(meeting, scale(askew, -t)), add(meeting, scale(askew, 1 - t)), b, c]
        : [between(meeting, add(b, askew), t), b, c, add(b, askew)];
    const speed = size * 10 ** (1.5 * random.number() - 0.5);
    const moves = touching.map(() => random.vector(speed));
    const time = 0.525 + 0.475 * random.number();
    const at = (when: number) => touching.map((point, corner) => add(point, scale(moves[corner], when - time)));
    return { name: `hit ${index}`, kind, start: at(0), end: at(1), hits: true };
  });
}

export function randomMoves(count: number): Query[] {
  const random = seeded(4);
  return Array.from({ length: count }, (_, index) => {
    const start = [0, 1, 2, 3].map(() => random.vector(0.1));
    return {
      name: `move ${index}`,
      kind: KINDS[index % 2],
      start,
      end: start.map((point) => add(point, random.vector(0.15))),
    };
  });
}

/** A point or an edge that slides a long way over the other side, and keeps `gap` from it all the while. */
export function randomSlides(count: number, gap: number): Query[] {
  const random = seeded(5);
  return Array.from({ length: count }, (_, index) => {
    const kind = KINDS[index % 2];
    const turn = random.rotation();
    const flat: Vec3[] =
      kind === EDGE_EDGE
        ? [
            [0, gap, -0.1],
            [0.02, gap, 0.1],
            [-0.1, 0, 0],
            [0.1, 0, 0],
          ]
        : [
            [0, gap, 0],
            [-0.2, 0, -0.1],
            [0.2, 0, -0.1],
            [0, 0, 0.2],
          ];
    const slide: Vec3 = [0.05 * random.number(), 0, 0.05 * random.number()];
    const end = flat.map((point) => (point[1] > 0 ? add(point, slide) : point));
    return { name: `slide ${index}`, kind, start: flat.map(turn), end: end.map(turn) };
  });
}
