import { add, cross, dot, length, normalize, scale, type Vec3, vectorAt, vectorBetween } from '../../scene/vector.ts';
import { findEdges, forEachEdge } from './edges.ts';
import type { Cloth, Solid } from './input.ts';
import { collectLists, rangeOf, sortRange } from './lists.ts';
import { edgeMultipliers, multiplierOf } from './paint.ts';

/** Elements of one term. */
export interface Elements {
  vertices: Uint32Array;
  numbers: Float32Array;
  /** Of tets and membranes: each one's place among the cells of the model's bodies, as in the input. */
  source?: Uint32Array;
}

export const TET_NUMBERS = 13;
export const MEMBRANE_NUMBERS = 8;

/** A body's vertices in the model's numbering, where its elements add up their lumped mass and stiffness. */
export interface BodyVertices {
  /** The model's vertex for each of the body's own. */
  modelVertex: Uint32Array;
  /** The tets and cloth triangles of the bodies before it. */
  firstCell: number;
  rest: Float64Array;
  mass: Float64Array;
  /** N/m: roughly the force that moves a vertex alone by one metre. */
  stiffness: Float64Array;
}

/** Cells in the model's numbering, each with ascending corners, ordered by the first. `source` is their old place. */
export function renumberCells(
  cells: Uint32Array,
  size: number,
  modelVertex: Uint32Array,
): { vertices: Uint32Array; source: Uint32Array } {
  const renumbered = new Uint32Array(cells.length);
  for (let corner = 0; corner < cells.length; corner++) renumbered[corner] = modelVertex[cells[corner]];
  for (let first = 0; first < cells.length; first += size) sortRange(renumbered, first, first + size);
  const { lowest, highest } = rangeOf(renumbered);
  const source = collectLists(highest + 1 - lowest, (emit) => {
    for (let cell = 0; cell * size < cells.length; cell++) emit(renumbered[cell * size] - lowest, cell);
  }).items;
  const vertices = new Uint32Array(cells.length);
  for (let place = 0; place < source.length; place++)
    for (let corner = 0; corner < size; corner++)
      vertices[place * size + corner] = renumbered[source[place] * size + corner];
  return { vertices, source };
}

/** Gives a corner its share of an element's mass, and the stiffness that goes with its shape gradient. */
function lump(body: BodyVertices, vertex: number, gradient: Vec3, mass: number, modulus: number): void {
  body.mass[vertex] += mass;
  body.stiffness[vertex] += modulus * dot(gradient, gradient);
}

export function buildTets(solid: Solid, body: BodyVertices): Elements {
  const { youngsModulus, poissonRatio } = solid;
  const logarithmic = solid.model === 'neo-hookean';
  const mu = youngsModulus / (2 * (1 + poissonRatio));
  const lame = (2 * mu * poissonRatio) / (1 - 2 * poissonRatio);
  const lambda = logarithmic ? lame : lame + mu;

  const { vertices, source } = renumberCells(solid.tets, 4, body.modelVertex);
  const numbers = new Float32Array(source.length * TET_NUMBERS);
  const { maps = {} } = solid;
  const painted = (map: Float64Array | undefined, tet: number): number => multiplierOf(map, solid.tets, 4, source[tet]);
  for (let tet = 0; tet < source.length; tet++) {
    const origin = vertices[4 * tet];
    const a = vectorBetween(body.rest, origin, vertices[4 * tet + 1]);
    const b = vectorBetween(body.rest, origin, vertices[4 * tet + 2]);
    const c = vectorBetween(body.rest, origin, vertices[4 * tet + 3]);
    const determinant = dot(a, cross(b, c));
    const volume = Math.abs(determinant) / 6;
    const rows = [
      scale(cross(b, c), 1 / determinant),
      scale(cross(c, a), 1 / determinant),
      scale(cross(a, b), 1 / determinant),
    ];
    const mass = (solid.density * painted(maps.density, tet) * volume) / 4;
    const stiffVolume = painted(maps.youngsModulus, tet) * volume;
    let at = tet * TET_NUMBERS;
    lump(body, origin, add(add(rows[0], rows[1]), rows[2]), mass, youngsModulus * stiffVolume);
    for (let row = 0; row < 3; row++) {
      lump(body, vertices[4 * tet + 1 + row], rows[row], mass, youngsModulus * stiffVolume);
      for (let axis = 0; axis < 3; axis++) numbers[at++] = rows[row][axis];
    }
    numbers[at++] = mu * stiffVolume;
    numbers[at++] = lambda * stiffVolume;
    numbers[at++] = solid.damping * painted(maps.damping, tet);
    numbers[at] = Number(logarithmic);
  }
  return { vertices, numbers, source: source.map((own) => body.firstCell + own) };
}

export function buildMembranes(cloth: Cloth, body: BodyVertices): Elements {
  const [warpStiffness, weftStiffness] = cloth.stretchStiffness;
  const { vertices, source } = renumberCells(cloth.triangles, 3, body.modelVertex);
  const numbers = new Float32Array(source.length * MEMBRANE_NUMBERS);
  const { maps = {} } = cloth;
  const painted = (map: Float64Array | undefined, triangle: number): number =>
    multiplierOf(map, cloth.triangles, 3, source[triangle]);
  for (let triangle = 0; triangle < source.length; triangle++) {
    const origin = vertices[3 * triangle];
    const a = vectorBetween(body.rest, origin, vertices[3 * triangle + 1]);
    const b = vectorBetween(body.rest, origin, vertices[3 * triangle + 2]);
    const area = length(cross(a, b)) / 2;
    const normal = normalize(cross(a, b));
    const weft = normalize(cross(normal, vectorAt(cloth.warp, source[triangle])));
    const warp = cross(weft, normal);
    const rows = [scale(cross(b, normal), 1 / (2 * area)), scale(cross(normal, a), 1 / (2 * area))];
    const mass = (cloth.areaDensity * painted(maps.areaDensity, triangle) * area) / 3;
    const stiffArea = painted(maps.stretchStiffness, triangle) * area;
    const modulus = ((warpStiffness + weftStiffness) / 2) * stiffArea;
    let at = triangle * MEMBRANE_NUMBERS;
    lump(body, origin, add(rows[0], rows[1]), mass, modulus);
    for (let row = 0; row < 2; row++) {
      lump(body, vertices[3 * triangle + 1 + row], rows[row], mass, modulus);
      numbers[at++] = dot(rows[row], warp);
      numbers[at++] = dot(rows[row], weft);
    }
    numbers[at++] = warpStiffness * stiffArea;
    numbers[at++] = weftStiffness * stiffArea;
    numbers[at++] = cloth.shearStiffness * painted(maps.shearStiffness, triangle) * area;
    numbers[at] = cloth.damping * painted(maps.damping, triangle);
  }
  return { vertices, numbers, source: source.map((own) => body.firstCell + own) };
}

/** One hinge for each two triangles that follow each other round an edge. */
export function buildHinges(cloth: Cloth, body: BodyVertices): Elements {
  const triangles = renumberCells(cloth.triangles, 3, body.modelVertex).vertices;
  const edges = findEdges(triangles);
  const vertices: number[] = [];
  const numbers: number[] = [];
  const { starts, items } = edges.wings;
  const [bendAlong, dampingAlong] = [cloth.maps?.bendStiffness, cloth.maps?.damping].map((map) =>
    edgeMultipliers(map, cloth.triangles, body.modelVertex),
  );
  forEachEdge(edges, (start, end, edge) => {
    for (let wing = starts[edge] + 1; wing < starts[edge + 1]; wing++) {
      const leftWing = triangles[items[wing - 1]];
      const rightWing = triangles[items[wing]];
      if (leftWing === rightWing) continue;
      const axis = vectorBetween(body.rest, start, end);
      const left = vectorBetween(body.rest, start, leftWing);
      const right = vectorBetween(body.rest, start, rightWing);
      const leftNormal = cross(axis, left);
      const rightNormal = cross(right, axis);
      const angle = Math.atan2(dot(cross(leftNormal, rightNormal), normalize(axis)), dot(leftNormal, rightNormal));
      const area = (length(leftNormal) + length(rightNormal)) / 2;
      vertices.push(start, end, leftWing, rightWing);
      const stiffness = cloth.bendStiffness * bendAlong(start, end);
      numbers.push(angle, (stiffness * dot(axis, axis)) / area, cloth.damping * dampingAlong(start, end));
    }
  });
  return { vertices: new Uint32Array(vertices), numbers: new Float32Array(numbers) };
}

/** The records that the kernels read. */
export function packElements(
  { corners, numbers }: { corners: number; numbers: number },
  parts: readonly Elements[],
): { count: number; records: Uint32Array } {
  const count = parts.reduce((sum, part) => sum + part.vertices.length / corners, 0);
  const words = new Uint32Array(count * (corners + numbers));
  const reals = new Float32Array(words.buffer);
  let word = 0;
  for (const { vertices, numbers: values } of parts)
    for (let element = 0, end = vertices.length / corners; element < end; element++) {
      for (let corner = 0; corner < corners; corner++) words[word++] = vertices[element * corners + corner];
      for (let number = 0; number < numbers; number++) reals[word++] = values[element * numbers + number];
    }
  return { count, records: words };
}
