// A tie pulls a surface vertex to a weighted sum of the tets' nodes, with the energy ½ k |x - Σ wᵢ xᵢ|². Any shape of
// the tets has a place for the vertex at which that is zero, so ties make a body no stiffer. For coefficients that sum
// to zero, |Σ cᵢ xᵢ|² = -Σ_{i<j} cᵢ cⱼ |xᵢ - xⱼ|², so the kernels need only springs between two vertices.
import { vertexAreas } from '../../geometry/vertex-areas.ts';
import type { Ties } from '../types.ts';
import type { BodyVertices, Elements } from './elements.ts';
import { type Pin, restOf, type Solid } from './input.ts';
import { collectSets, concatenate, type Lists, listAt, placeOf, rangeOf } from './lists.ts';

/** k over E √(the vertex's share of the surface), which is about what a mesh as fine as the surface would give it. */
const TIE_STIFFNESS = 4;
/** A vertex among tiny triangles is still held with this share of a node's stiffness, or it could be drawn into a spike. */
const LEAST_OF_A_NODE = 0.1;
/** The most of its mass that a node hands to the surface. */
const LENT_MASS = 0.5;

const tiedVertices = ({ starts }: Ties): Uint32Array =>
  starts
    .subarray(1)
    .map((_, vertex) => vertex)
    .filter((vertex) => starts[vertex + 1] > starts[vertex]);
const nodesOf = ({ starts, nodes }: Ties, vertex: number): Uint32Array => listAt({ starts, items: nodes }, vertex);

/** Cells of four vertices that join all of a solid: its tets, and each tied vertex with three of its nodes. */
export function joiningCells({ tets, ties }: Solid): Uint32Array {
  if (!ties) return tets;
  const cells = [...tiedVertices(ties)].flatMap((vertex) => [vertex, ...nodesOf(ties, vertex).subarray(0, 3)]);
  return concatenate([tets, Uint32Array.from(cells)]);
}

/** The tets have lumped their mass and stiffness by now. Springs that join the same two vertices become one. */
export function buildTies(solid: Solid, ties: Ties, pins: Pin[], body: BodyVertices): Elements {
  const { modelVertex } = body;
  const areas = vertexAreas(restOf(solid), solid.triangles);
  for (const vertex of tiedVertices(ties)) {
    const ofNode = Math.max(...Array.from(nodesOf(ties, vertex), (node) => body.stiffness[modelVertex[node]]));
    const modulus = solid.youngsModulus * (solid.maps?.youngsModulus?.[vertex] ?? 1);
    const own = TIE_STIFFNESS * modulus * Math.sqrt(areas[vertex]);
    body.stiffness[modelVertex[vertex]] = Math.max(own, LEAST_OF_A_NODE * ofNode);
  }
  lendMass(ties, body);

  // Where pins hold both a vertex and the tet beneath it, its tie could only hinder the free nodes that it reaches.
  const held = new Set(pins.flatMap(({ vertices }) => [...vertices]));
  const pulling = tiedVertices(ties).filter(
    (vertex) =>
      !held.has(vertex) ||
      !nodesOf(ties, vertex)
        .subarray(0, 4)
        .some((node) => held.has(node)),
  );
  const forEachSpring = (visit: (a: number, b: number, stiffness: number) => void): void => {
    for (const vertex of pulling) {
      const k = body.stiffness[modelVertex[vertex]];
      const join = (a: number, b: number, share: number): void =>
        visit(Math.min(modelVertex[a], modelVertex[b]), Math.max(modelVertex[a], modelVertex[b]), k * share);
      for (let i = ties.starts[vertex]; i < ties.starts[vertex + 1]; i++) {
        join(vertex, ties.nodes[i], ties.weights[i]);
        for (let j = ties.starts[vertex]; j < i; j++)
          join(ties.nodes[i], ties.nodes[j], -ties.weights[i] * ties.weights[j]);
      }
    }
  };
  // Lists are counted from the body's first vertex, so that their number does not grow with the scene.
  const { lowest, highest } = rangeOf(joiningCells(solid).map((own) => modelVertex[own]));
  const pairs = collectSets(highest + 1 - lowest, (emit) => forEachSpring((a, b) => emit(a - lowest, b)));
  const sums = new Float64Array(pairs.items.length);
  forEachSpring((a, b, stiffness) => {
    sums[placeOf(pairs, a - lowest, b)] += stiffness;
  });
  return { vertices: endsOf(pairs, lowest), numbers: Float32Array.from(sums) };
}

function endsOf({ starts, items }: Lists, firstVertex: number): Uint32Array {
  const ends = new Uint32Array(2 * items.length);
  for (let list = 0; list < starts.length - 1; list++)
    for (let place = starts[list]; place < starts[list + 1]; place++)
      ends.set([firstVertex + list, items[place]], 2 * place);
  return ends;
}

/** Each tied vertex takes its mass from its nodes by their weights, which keeps the body's mass and its centre. */
function lendMass(ties: Ties, { modelVertex, mass }: BodyVertices): void {
  const demand = new Float64Array(modelVertex.length);
  ties.nodes.forEach((node, place) => {
    // Past a weight of 1 the vertex is on a lever, and weighs on the node by the square.
    demand[node] += Math.max(Math.abs(ties.weights[place]), ties.weights[place] ** 2);
  });
  const offers = demand.map((sum, node) => (LENT_MASS * mass[modelVertex[node]]) / Math.max(sum, 1));
  for (const vertex of tiedVertices(ties)) {
    const taken = Math.min(...Array.from(nodesOf(ties, vertex), (node) => offers[node]));
    mass[modelVertex[vertex]] = taken;
    for (let place = ties.starts[vertex]; place < ties.starts[vertex + 1]; place++)
      mass[modelVertex[ties.nodes[place]]] -= taken * ties.weights[place];
  }
}
