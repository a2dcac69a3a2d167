import type { Mesh } from '../mesh.ts';
import type { MeshSize } from '../mesh-size.ts';
import { add, scale, type Vec3 } from '../vector.ts';

/** A block of cells bent into a shape. Every closed primitive is one, so all share their quads, UVs and tets. */
export interface Lattice {
  cells: Vec3;
  /** Maps the cube [-1, 1]³ to the shape, without mirroring it. */
  place(point: Vec3): Vec3;
  /** Whether the top is joined to the bottom. */
  isRing?: boolean;
}

export function latticeSize(
  { cells: [nx, ny, nz], isRing }: Pick<Lattice, 'cells' | 'isRing'>,
  filled: boolean,
): MeshSize {
  if (filled) return { vertices: (nx + 1) * (isRing ? ny : ny + 1) * (nz + 1), elements: 6 * nx * ny * nz };
  const quads = 2 * (nx * ny + ny * nz + (isRing ? 0 : nz * nx));
  return { vertices: isRing ? quads : quads + 2, elements: 2 * quads };
}

/** A side of the cube: the corner it starts at, its directions (u × v points out), and its tile in a 4 × 3 UV cross. */
const SIDES: { corner: Vec3; u: Vec3; v: Vec3; tile: [number, number] }[] = [
  { corner: [0, 0, 1], u: [1, 0, 0], v: [0, 1, 0], tile: [0, 1] },
  { corner: [1, 0, 1], u: [0, 0, -1], v: [0, 1, 0], tile: [1, 1] },
  { corner: [1, 0, 0], u: [-1, 0, 0], v: [0, 1, 0], tile: [2, 1] },
  { corner: [0, 0, 0], u: [0, 0, 1], v: [0, 1, 0], tile: [3, 1] },
  { corner: [0, 1, 1], u: [1, 0, 0], v: [0, 0, -1], tile: [0, 2] },
  { corner: [0, 0, 0], u: [1, 0, 0], v: [0, 0, 1], tile: [0, 0] },
];

const QUAD_CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The six orders in which a path can take the three axes. The first three are the even permutations. */
const AXIS_ORDERS = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [0, 2, 1],
  [2, 1, 0],
  [1, 0, 2],
];

/** The surface's vertices come first, so they have the same numbers whether or not the shape is filled. */
export function latticeMesh(name: string, lattice: Lattice, filled: boolean): Mesh {
  const [nx, ny, nz] = lattice.cells;
  const numbers = new Map<number, number>();
  const coordinates: number[] = [];
  const vertexAt = ([i, row, k]: Vec3): number => {
    const j = lattice.isRing ? row % ny : row;
    const key = (k * (ny + 1) + j) * (nx + 1) + i;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, numbers.size);
    coordinates.push(...lattice.place([(2 * i - nx) / nx, (2 * j - ny) / ny, (2 * k - nz) / nz]));
    return numbers.size - 1;
  };

  const faces = surfaceQuads(lattice, vertexAt);
  const tets = filled ? fillCells(lattice.cells, vertexAt) : undefined;
  return { name, positions: Float64Array.from(coordinates), ...faces, tets };
}

/** +1 for a cell in the upper half of an axis, and -1 for one in the lower half. */
const outward = (cell: number, count: number): number => (2 * cell + 1 >= count ? 1 : -1);

/** Along one axis, the node of a cell at which its paths start or, once they have stepped, end. */
const nodeOf = (cell: number, step: number, hasStepped: number): number =>
  cell + Number(step < 0) + (hasStepped ? step : 0);

function surfaceQuads(
  { cells, isRing }: Lattice,
  vertexAt: (node: Vec3) => number,
): Pick<Mesh, 'faceSizes' | 'faceVertices' | 'uvs'> {
  const corners: number[] = [];
  const uvValues: number[] = [];
  const uvIndices: number[] = [];
  for (const { corner, u, v, tile } of isRing ? SIDES.slice(0, 4) : SIDES) {
    const origin: Vec3 = [corner[0] * cells[0], corner[1] * cells[1], corner[2] * cells[2]];
    const [uAxis, vAxis] = [u, v].map((direction) => direction.findIndex(Boolean));
    const [columns, rows] = [cells[uAxis], cells[vAxis]];
    const nodeAt = (column: number, row: number): Vec3 => add(origin, add(scale(u, column), scale(v, row)));
    const firstUv = uvValues.length / 2;

    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        uvValues.push((tile[0] + column / columns) / 4, isRing ? row / rows : (tile[1] + row / rows) / 3);
        if (row === rows || column === columns) continue;
        // Start on the diagonal that the tets use, so that a fan over the quad gives the simulated triangles.
        const middle = nodeAt(column + 0.5, row + 0.5);
        const along = (axis: number): number => outward(middle[axis] - 0.5, cells[axis]);
        const first = along(uAxis) * u[uAxis] === along(vAxis) * v[vAxis] ? 0 : 1;
        for (let turn = 0; turn < 4; turn++) {
          const [right, up] = QUAD_CORNERS[(first + turn) % 4];
          corners.push(vertexAt(nodeAt(column + right, row + up)));
          uvIndices.push(firstUv + (row + up) * (columns + 1) + column + right);
        }
      }
    }
  }
  return {
    faceSizes: new Uint32Array(corners.length / 4).fill(4),
    faceVertices: Uint32Array.from(corners),
    uvs: { values: Float32Array.from(uvValues), indices: Uint32Array.from(uvIndices) },
  };
}

/**
 * Kuhn's split: six tets, one for each path along a cell's edges between two opposite corners. Here the paths lead away
 * from the centre, so no tet straddles an edge of the cube, where rounding the shape would flatten it.
 */
function fillCells([nx, ny, nz]: Vec3, vertexAt: (node: Vec3) => number): Uint32Array {
  const tets = new Uint32Array(24 * nx * ny * nz);
  // The cell's vertices, with a bit for each axis along which a path has stepped.
  const corners = new Int32Array(8);
  for (let index = 0; index < nx * ny * nz; index++) {
    const [x, y, z] = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))];
    const [dx, dy, dz] = [outward(x, nx), outward(y, ny), outward(z, nz)];
    const cornerAt = (bits: number): number => {
      if (corners[bits] < 0)
        corners[bits] = vertexAt([nodeOf(x, dx, bits & 1), nodeOf(y, dy, bits & 2), nodeOf(z, dz, bits & 4)]);
      return corners[bits];
    };
    corners.fill(-1);
    const isMirrored = dx * dy * dz < 0;
    for (let path = 0; path < AXIS_ORDERS.length; path++) {
      const order = AXIS_ORDERS[path];
      const at = 24 * index + 4 * path;
      const keepsOrder = path >= 3 === isMirrored;
      tets[at] = cornerAt(0);
      tets[at + 1] = cornerAt(1 << order[0]);
      tets[at + (keepsOrder ? 2 : 3)] = cornerAt((1 << order[0]) | (1 << order[1]));
      tets[at + (keepsOrder ? 3 : 2)] = cornerAt(7);
    }
  }
  return tets;
}
