// A stitch is a thread that is drawn in until it is just longer than the gap that the barrier keeps. It pulls only while
// it is taut, so a closed seam and the barrier never push against each other.
import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import { vertexAreas } from '../../geometry/vertex-areas.ts';
import { add, length, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Elements } from './elements.ts';
import { restOf, type SimulationInput } from './input.ts';
import type { TermBody } from './term-body.ts';

/** The length of a closed thread, in contact distances. */
const CLOSED_LENGTH = 1.25;
/** The top speed of the ease 3u² - 2u³ over its mean. */
const PEAK_OF_EASE = 1.5;

/** A vertex, by its body's place in the input and its own in that body. */
interface End {
  body: number;
  vertex: number;
}

interface Thread {
  /** The place of its seam in the input. */
  seam: number;
  /** It joins the first to the point at `share` of the way from the second to the third. */
  ends: [End, End, End];
  share: number;
  /** In metres. */
  startLength: number;
  closedLength: number;
}

interface SewingPlan {
  threads: Thread[];
  /** For each body, the first of those that seams join it to. Together they are a garment. */
  garmentOf: Uint32Array;
  /** For each body, the seconds at which all threads of its garment are drawn in, or 0. */
  closesAt: number[];
}

/** From a stitch's vertex to its point on the other side. */
export const spanOf = ([a, b, c]: Vec3[], share: number): number =>
  length(subtract(a, add(scale(b, 1 - share), scale(c, share))));

export function planSewing({ bodies, seams = [], sewing, solver }: SimulationInput): SewingPlan {
  const starts = [0];
  for (const { positions } of bodies) starts.push(starts[starts.length - 1] + positions.length / 3);
  const endOf = (source: number): End => {
    const body = starts.findLastIndex((start) => start <= source);
    return { body, vertex: source - starts[body] };
  };
  const threads = seams.flatMap(({ vertices, shares }, seam) =>
    Array.from(shares, (share, stitch): Thread => {
      const ends = Array.from(vertices.subarray(3 * stitch, 3 * stitch + 3), endOf) as Thread['ends'];
      const closedLength = CLOSED_LENGTH * solver.contactDistance;
      const span = spanOf(
        ends.map(({ body, vertex }) => vectorAt(bodies[body].positions, vertex)),
        share,
      );
      return { seam, ends, share, closedLength, startLength: Math.max(span, closedLength) };
    }),
  );

  const joins = threads.flatMap(({ ends: [a, b] }) => [a.body, b.body]);
  const garmentOf = connectedParts(joins, 2, bodies.length);
  const longestPulls = new Float64Array(bodies.length);
  for (const { ends, startLength, closedLength } of threads) {
    const garment = garmentOf[ends[0].body];
    longestPulls[garment] = Math.max(longestPulls[garment], startLength - closedLength);
  }
  const secondsPerMetre = sewing ? PEAK_OF_EASE / sewing.speed : 0;
  return { threads, garmentOf, closesAt: Array.from(garmentOf, (garment) => secondsPerMetre * longestPulls[garment]) };
}

/** The bodies of a garment are always in one island, so a model has both sides of a stitch or neither. */
export function buildStitches(bodies: readonly TermBody[], input: SimulationInput): Elements[] {
  if (!input.seams) return [];
  const { threads, closesAt } = planSewing(input);
  const sides = new Map(bodies.flatMap((body) => (body.body.type === 'cloth' ? [[body.index, sideOf(body)]] : [])));
  const vertices: number[] = [];
  const numbers: number[] = [];
  for (const { ends, share, startLength, closedLength } of threads) {
    const [{ vertex: a }, { vertex: b }, { vertex: c }] = ends;
    const [own, other] = [sides.get(ends[0].body), sides.get(ends[1].body)];
    if (!own || !other) continue;
    // An element's corners must differ, so a stitch to a vertex takes a neighbour of it along, with no weight.
    const third = c === b ? other.neighbourOf(b, own === other ? a : -1) : c;
    vertices.push(own.modelVertex[a], other.modelVertex[b], other.modelVertex[third]);
    const strength = Math.min(own.strengthAt(a), other.strengthAt(b));
    numbers.push(share, strength, startLength, closedLength, closesAt[ends[0].body]);
  }
  return [{ vertices: Uint32Array.from(vertices), numbers: Float32Array.from(numbers) }];
}

interface Side {
  modelVertex: Uint32Array;
  /** In newtons: about the force that would double the length of the cloth round the vertex. */
  strengthAt(vertex: number): number;
  neighbourOf(vertex: number, other: number): number;
}

function sideOf({ body, modelVertex, stiffness }: TermBody): Side {
  const { triangles } = body;
  const areas = vertexAreas(restOf(body), triangles);
  const cornerOf = new Uint32Array(modelVertex.length);
  triangles.forEach((vertex, corner) => {
    cornerOf[vertex] = corner;
  });
  return {
    modelVertex,
    strengthAt: (vertex) => stiffness[modelVertex[vertex]] * Math.sqrt(areas[vertex]),
    neighbourOf: (vertex, other) => {
      const first = cornerOf[vertex] - (cornerOf[vertex] % 3);
      return triangles.subarray(first, first + 3).filter((each) => each !== vertex && each !== other)[0];
    },
  };
}

/** Threads do not collide, so panels that fell while their seams close would miss the shoulders. Each vertex's weight is borne. */
export function buildSupports(bodies: readonly TermBody[], input: SimulationInput): Elements[] {
  if (!input.sewing?.weightless) return [];
  const { closesAt } = planSewing(input);
  return bodies
    .filter(({ index }) => closesAt[index] >= input.timeStep)
    .map(({ body, index, modelVertex, mass }) => {
      const vertices = Uint32Array.from(new Set(body.triangles), (own) => modelVertex[own]).sort();
      const numbers = [...vertices].flatMap((vertex) => [...scale(input.gravity, mass[vertex]), closesAt[index]]);
      return { vertices, numbers: Float32Array.from(numbers) };
    });
}

/** Adds up the values of neighbouring bodies of one garment, which share the coarse levels of the preconditioner. */
export function perGarment(input: SimulationInput, bodies: readonly { index: number }[], values: number[]): number[] {
  if (!input.seams) return values;
  const { garmentOf } = planSewing(input);
  const sums: number[] = [];
  values.forEach((value, place) => {
    if (place > 0 && garmentOf[bodies[place].index] === garmentOf[bodies[place - 1].index])
      sums[sums.length - 1] += value;
    else sums.push(value);
  });
  return sums;
}
