import type { findCrossings, Surface } from '../geometry/crossings.ts';
import { countInvertedTets, planeSide } from '../geometry/predicates.ts';
import { smallestDistance } from '../geometry/smallest-distance.ts';
import { type Vec3, vectorAt } from '../scene/vector.ts';
import { restOf } from '../sim/model/input.ts';
import { cachedFrames, type FrameJobOptions } from './cached-frames.ts';
import { newCrossingsFinder } from './own-crossings.ts';
import { bodyPositions, type Shot } from './shot/shot.ts';
import { heightAbove, surfaceOf, verticesOf } from './surfaces.ts';
import { recordStrains, type StrainRecord } from './verify-strain.ts';
import { counted, formatPoint } from './wording.ts';

interface Verification {
  frames: number;
  lastFrame: number;
  /** Edges that meet a triangle, and vertices on or below a ground, summed over the frames. Not a filled solid's own. */
  crossings: number;
  /** Summed over the frames. */
  invertedTets: number;
  /** In metres: 0 if anything crosses, and null if no two elements could ever meet. */
  minDistance: number | null;
  /** One for each cloth with a strain limit. */
  strains: StrainRecord[];
}

interface Found {
  count: number;
  /** Who and where, for the first of them. */
  example?: string;
}

/**
 * Tests every cached frame for crossings in exact arithmetic, with none of the solver's code.
 * A frame must pass both as stored and as rounded to the single precision of an export.
 */
export async function verifyShot(shot: Shot, options: FrameJobOptions = {}): Promise<Verification> {
  const { take, firstFrame, lastFrame } = await cachedFrames(shot, options);
  const frames = lastFrame - firstFrame + 1;
  const surfaceVertices = surfaceVerticesOf(shot);
  const find = newCrossingsFinder(shot.input.bodies);
  let crossings = 0;
  let invertedTets = 0;
  let gap = Infinity;
  let strains: StrainRecord[] = [];

  for (let frame = firstFrame; frame <= lastFrame; frame++) {
    options.signal?.throwIfAborted();
    const positions = await take.positions(frame);
    const surfacesAt = (all: Float64Array): Surface[] =>
      shot.objects.map((object) => surfaceOf(object.body, bodyPositions(object, all)));
    const stored = surfacesAt(positions);

    const exact = crossingsIn(shot, stored, surfaceVertices, find);
    const found =
      exact.count > 0 ? exact : crossingsIn(shot, surfacesAt(positions.map(Math.fround)), surfaceVertices, find);
    if (found.count > 0) {
      const when = found === exact ? '' : ' once rounded for export';
      options.onMessage?.(`Frame ${frame} has ${counted(found.count, 'crossing')}${when}, such as ${found.example}.`);
    }
    crossings += found.count;
    gap = crossings > 0 ? 0 : smallestGap(shot, stored, surfaceVertices, gap);
    shot.objects.forEach(({ body }, index) => {
      if (body.type === 'solid') invertedTets += countInvertedTets(restOf(body), stored[index].positions, body.tets);
    });
    strains = recordStrains(strains, shot, positions, frame);
    options.onProgress?.({ frame, done: frame - firstFrame + 1, total: frames });
  }
  return { frames, lastFrame, crossings, invertedTets, minDistance: Number.isFinite(gap) ? gap : null, strains };
}

/** Gives the same test for one frame that is in no cache. */
export function crossingCounter(shot: Shot): (positions: Float64Array) => number {
  const surfaceVertices = surfaceVerticesOf(shot);
  const find = newCrossingsFinder(shot.input.bodies);
  const countIn = (all: Float64Array): number => {
    const surfaces = shot.objects.map((object) => surfaceOf(object.body, bodyPositions(object, all)));
    return crossingsIn(shot, surfaces, surfaceVertices, find).count;
  };
  return (positions) => countIn(positions) || countIn(positions.map(Math.fround));
}

const surfaceVerticesOf = ({ objects }: Shot): number[][] =>
  objects.map(({ body }) => (body.type === 'collider' ? [] : verticesOf(body.triangles)));

function crossingsIn(
  { objects, grounds }: Shot,
  surfaces: Surface[],
  surfaceVertices: number[][],
  find: typeof findCrossings,
): Found {
  const found: Found = { count: 0 };
  const record = (count: number, a: string, b: string, place: Vec3): void => {
    found.count += count;
    found.example ??= `"${a}" with "${b}" at ${formatPoint(place)}`;
  };

  const lost = surfaces.findIndex(({ positions }) => !positions.every(Number.isFinite));
  if (lost >= 0) return { count: 1, example: `"${objects[lost].name}", which has a position that is not a number` };

  const { count, crossings } = find(surfaces, 1);
  for (const { edgeSurface, triangleSurface, place } of crossings) {
    record(count, objects[edgeSurface].name, objects[triangleSurface].name, place);
  }
  surfaces.forEach(({ positions }, index) => {
    for (const { name, origin, normal } of grounds) {
      for (const vertex of surfaceVertices[index]) {
        const point = vectorAt(positions, vertex);
        if (planeSide(point, origin, normal) <= 0) record(1, objects[index].name, name, point);
      }
    }
  });
  return found;
}

function smallestGap({ grounds }: Shot, surfaces: Surface[], surfaceVertices: number[][], limit: number): number {
  let gap = limit;
  surfaces.forEach(({ positions }, index) => {
    for (const ground of grounds) {
      for (const vertex of surfaceVertices[index])
        gap = Math.min(gap, heightAbove(ground, vectorAt(positions, vertex)));
    }
  });
  return smallestDistance(surfaces, gap);
}
