// What the kernels need to know of each vertex to give a pair its thickness: see cpu/collision/thickness.as.ts.
import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import { pointTriangleDistanceSquared } from '../../geometry/distances.ts';
import { areBoxesApart } from '../../geometry/element-boxes.ts';
import { nextCorner } from '../../geometry/triangle-soup.ts';
import { add, cross, dot, length, scale, subtract, vectorAt } from '../../scene/vector.ts';
import { KEPT_SPAN, SHELL_WORDS } from '../solver/constants.ts';
import { type Body, restOf, type SimulationInput } from './input.ts';
import { concatenate } from './lists.ts';
import { bodyStarts } from './placement.ts';

export const thicknessOf = (body: Body): number => (body.type !== 'solid' && body.thickness) || 0;

/** No pair keeps more than this clear, besides the contact gap. */
export const greatestThickness = (bodies: readonly Body[]): number =>
  bodies.reduce((most, body) => Math.max(most, thicknessOf(body)), 0);

/** For each vertex of all the input's bodies. */
interface Joins {
  /** The same number for all that triangles join, and for all that triangles or stitches do. */
  pieces: Uint32Array;
  garments: Uint32Array;
  /** At rest, to the nearest seam of its piece, up to a distance past which no seam takes any thickness. */
  seamDistances: Float64Array;
}

export function joinsOf({ bodies, seams = [], solver }: Pick<SimulationInput, 'bodies' | 'seams' | 'solver'>): Joins {
  const starts = bodyStarts(bodies);
  const count = starts[bodies.length];
  const triangles = concatenate(bodies.map((body, index) => body.triangles.map((own) => starts[index] + own)));
  const stitches = concatenate(seams.map(({ vertices }) => vertices));
  const pieces = connectedParts(triangles, 3, count);

  const sewn = new Set(stitches);
  const spans = new Map<number, [number, number][]>();
  const addSpan = (from: number, to: number): void => {
    if (!spans.get(pieces[from])?.push([from, to])) spans.set(pieces[from], [[from, to]]);
  };
  for (const vertex of sewn) addSpan(vertex, vertex);
  triangles.forEach((from, corner) => {
    if (sewn.has(from) && sewn.has(triangles[nextCorner(corner)])) addSpan(from, triangles[nextCorner(corner)]);
  });

  const rest = new Float64Array(3 * count);
  for (const [index, body] of bodies.entries()) rest.set(restOf(body), 3 * starts[index]);
  const far = (greatestThickness(bodies) + solver.contactDistance) / KEPT_SPAN;
  const seamDistances = Float64Array.from(pieces, (piece, vertex) => {
    let nearest = far;
    for (const [from, to] of spans.get(piece) ?? [])
      if (!areBoxesApart(rest, nearest, vertex, vertex, from, to, to))
        nearest = Math.min(nearest, Math.sqrt(pointTriangleDistanceSquared(rest, vertex, from, to, to)));
    return nearest;
  });
  return { pieces, garments: connectedParts(concatenate([triangles, stitches]), 3, count), seamDistances };
}

/** A `Shell` for each of a model's vertices, or undefined if no body has a thickness. `sources` are the model's. */
export function buildShells(input: SimulationInput, sources: Int32Array): Uint32Array | undefined {
  const { bodies } = input;
  if (greatestThickness(bodies) === 0) return undefined;
  const { pieces, garments, seamDistances } = joinsOf(input);
  const starts = bodyStarts(bodies);
  const normals = bodies.map((body) => (body.type === 'cloth' && body.thickness ? restNormals(body) : undefined));
  const words = new Uint32Array(SHELL_WORDS * sources.length);
  const reals = new Float32Array(words.buffer);
  let index = 0;
  sources.forEach((source, vertex) => {
    // Grounds and spare vertices have no thickness, and are joined to nothing: their numbers stay 0.
    if (source < 0) return;
    if (source < starts[index] || source >= starts[index + 1]) index = starts.findLastIndex((start) => start <= source);
    const [body, own, ownNormals] = [bodies[index], source - starts[index], normals[index]];
    const place = subtract(vectorAt(restOf(body), own), vectorAt(restOf(body), pieces[source] - starts[index]));
    const normal = ownNormals ? vectorAt(ownNormals, own) : [0, 0, 0];
    reals.set([...place, ...normal, thicknessOf(body) / 2, seamDistances[source]], SHELL_WORDS * vertex);
    words.set([pieces[source] + 1, garments[source] + 1], SHELL_WORDS * (vertex + 1) - 2);
  });
  return words;
}

/** Of unit length, to either side: neighbouring triangles need not be wound alike. */
function restNormals(body: Body): Float64Array {
  const rest = restOf(body);
  const sums = new Float64Array(rest.length);
  for (let triangle = 0; 3 * triangle < body.triangles.length; triangle++) {
    const corners = vectorAt(body.triangles, triangle);
    const [a, b, c] = corners.map((vertex) => vectorAt(rest, vertex));
    const normal = cross(subtract(b, a), subtract(c, a));
    for (const vertex of corners) {
      const sum = vectorAt(sums, vertex);
      sums.set(add(sum, scale(normal, dot(sum, normal) < 0 ? -1 : 1)), 3 * vertex);
    }
  }
  return sums.map((part, index) => part / (length(vectorAt(sums, Math.floor(index / 3))) || 1));
}
