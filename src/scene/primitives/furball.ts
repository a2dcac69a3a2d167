import type { Mesh } from '../mesh.ts';
import type { MeshSize } from '../mesh-size.ts';
import type { Shape } from '../schema/geometry.ts';
import { add, normalize, perAxis, scale, subtract, type Vec3, vectorAt } from '../vector.ts';
import { latticeMesh, latticeSize } from './lattice.ts';
import { arcOfCell, cellsAcross, cellsAlong, rounded } from './rounding.ts';

/** A hair's width as a share of the quad that it grows from: where its flared root ends, and at its tip. */
const WIDTH = { neck: 0.5, tip: 0.2 };
/** A hair's cells are this many times as long as the ball's edges. */
const CELL_LENGTH = 1.25;

/**
 * A cell's corners are 0 to 3 below and 4 to 7 above. Kuhn's six tets share its diagonal from 0 to 6, and so split its
 * bottom and top from their first corners, as the ball's tets split its quads. Each side starts on its diagonal too.
 */
const CELL_TETS = [1, 2, 3, 7, 4, 5].flatMap((corner, at, round) => [0, corner, round[(at + 1) % 6], 6]);
const CELL_SIDES = [0, 1, 5, 4, 1, 2, 6, 5, 3, 7, 6, 2, 0, 4, 7, 3];

/** The cells across the ball, and along a hair. */
export function furballCells({ radius, hairLength, segments }: Shape<'furball'>): [across: number, along: number] {
  const across = cellsAcross(segments);
  return [across, cellsAlong(hairLength, CELL_LENGTH * arcOfCell(radius, across))];
}

/** At most: no more than every other quad has a hair. */
export function furballSize(shape: Shape<'furball'>, filled: boolean): MeshSize {
  const [across, along] = furballCells(shape);
  const ball = latticeSize({ cells: perAxis(across) }, filled);
  const hairCells = 3 * across ** 2 * along;
  return { vertices: ball.vertices + 4 * hairCells, elements: ball.elements + (filled ? 6 : 8) * hairCells };
}

/** A sphere with every other quad drawn out into a tapering hair. A hair is mapped into the UVs of its quad. */
export function furballMesh(shape: Shape<'furball'>, filled: boolean): Mesh {
  const [across, along] = furballCells(shape);
  const place = (point: Vec3): Vec3 => scale(rounded(point), shape.radius);
  const ball = latticeMesh('furball', { cells: perAxis(across), place }, filled);
  const roots = quadsApart(ball.faceVertices);

  // The hairs' vertices go between the ball's surface and its inside, so that filling it renumbers no surface vertex.
  const skinCount = ball.faceSizes.length + 2;
  const hairCount = 4 * along * roots.size;
  const ballUvs = ball.uvs as NonNullable<Mesh['uvs']>;
  const positions = [...ball.positions.subarray(0, 3 * skinCount)];
  const uvs = [...ballUvs.values];
  const tets = Array.from(ball.tets ?? [], (vertex) => (vertex < skinCount ? vertex : vertex + hairCount));
  const faceVertices: number[] = [];
  const uvIndices: number[] = [];

  for (let quad = 0; quad < ball.faceSizes.length; quad++) {
    let ring = [...ball.faceVertices.subarray(4 * quad, 4 * quad + 4)];
    let uvRing = [...ballUvs.indices.subarray(4 * quad, 4 * quad + 4)];
    const root = ring.map((vertex) => vectorAt(positions, vertex));
    const rootUvs = uvRing.map((uv): Vec3 => [uvs[2 * uv], uvs[2 * uv + 1], 0]);
    const outward = normalize(middleOf(root));
    for (let cell = 1; roots.has(quad) && cell <= along; cell++) {
      const share = cell / along;
      const rise = scale(outward, share * shape.hairLength);
      const corners = [
        ...ring,
        ...append(positions, 3, shrunk(root, WIDTH.neck + share * (WIDTH.tip - WIDTH.neck), rise)),
      ];
      const uvCorners = [...uvRing, ...append(uvs, 2, shrunk(rootUvs, 1 - cell / (along + 1)))];
      faceVertices.push(...CELL_SIDES.map((corner) => corners[corner]));
      uvIndices.push(...CELL_SIDES.map((corner) => uvCorners[corner]));
      tets.push(...CELL_TETS.map((corner) => corners[corner]));
      [ring, uvRing] = [corners.slice(4), uvCorners.slice(4)];
    }
    faceVertices.push(...ring);
    uvIndices.push(...uvRing);
  }

  return {
    name: ball.name,
    positions: Float64Array.from([...positions, ...ball.positions.subarray(3 * skinCount)]),
    faceSizes: new Uint32Array(faceVertices.length / 4).fill(4),
    faceVertices: Uint32Array.from(faceVertices),
    uvs: { values: Float32Array.from(uvs), indices: Uint32Array.from(uvIndices) },
    tets: filled ? Uint32Array.from(tets) : undefined,
  };
}

/** Takes each quad in turn unless it shares an edge with one that was taken, which gives a chequerboard. */
function quadsApart(faceVertices: Uint32Array): Set<number> {
  const taken = new Set<number>();
  const takenEdges = new Set<string>();
  for (let quad = 0; quad < faceVertices.length / 4; quad++) {
    const corners = [...faceVertices.subarray(4 * quad, 4 * quad + 4)];
    const edges = corners.map((vertex, at) => [vertex, corners[(at + 1) % 4]].sort().join());
    if (edges.some((edge) => takenEdges.has(edge))) continue;
    taken.add(quad);
    for (const edge of edges) takenEdges.add(edge);
  }
  return taken;
}

const middleOf = (points: Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);

function shrunk(points: Vec3[], factor: number, shift: Vec3 = [0, 0, 0]): Vec3[] {
  const middle = middleOf(points);
  return points.map((point) => add(add(middle, shift), scale(subtract(point, middle), factor)));
}

/** Adds points to a flat list with `size` numbers for each, and gives their numbers. */
const append = (flat: number[], size: number, points: Vec3[]): number[] =>
  points.map((point) => flat.push(...point.slice(0, size)) / size - 1);
