import { InputError } from '../input-error.ts';
import type { Mesh } from '../mesh.ts';
import { checkSize, type MeshSize } from '../mesh-size.ts';
import type { Primitive, Shape } from '../schema/geometry.ts';
import { perAxis, perPair, scale } from '../vector.ts';
import { capsule } from './capsule.ts';
import { furballCells, furballMesh, furballSize } from './furball.ts';
import { gridMesh } from './grid.ts';
import { type Lattice, latticeMesh, latticeSize } from './lattice.ts';
import { arcOfCell, cellsAcross, cellsAlong, rounded } from './rounding.ts';
import { teeMesh, teeSize } from './tee.ts';
import { tubeMesh } from './tube.ts';

type OpenShape = Shape<'grid' | 'tube' | 'tee'>;

const CELLS_ALONG_A_BOX = 4;

/** The primitives that have no inside, each with the closed one that is nearest to it. */
export const CLOSED_INSTEAD = { grid: 'thin box', tube: 'cylinder', tee: 'thin box' };

const isOpen = (shape: Primitive): shape is OpenShape => shape.primitive in CLOSED_INSTEAD;

/** The primitive as quads with UVs, centred on the origin. A `filled` one has tets too. */
export function primitiveMesh(shape: Primitive, filled: boolean): Mesh {
  checkedSize(shape, filled);
  if (shape.primitive === 'furball') return furballMesh(shape, filled);
  if (!isOpen(shape)) return latticeMesh(shape.primitive, latticeOf(shape), filled);
  if (filled) {
    throw new InputError(
      `a ${shape.primitive} has no inside, so it cannot be a solid. Use a ${CLOSED_INSTEAD[shape.primitive]}, or make it cloth`,
    );
  }
  if (shape.primitive === 'tee') return teeMesh(shape);
  return shape.primitive === 'tube' ? tubeMesh(shape) : gridMesh(perPair(shape.size), perPair(shape.segments));
}

/** What `primitiveMesh` would make, without making it. It refuses a size that is past the limits. */
export function checkedSize(shape: Primitive, filled: boolean): MeshSize {
  const size = sizeOf(shape, filled);
  checkSize(size, `the ${shape.primitive} would have`);
  return size;
}

/** Exactly, where `checkedSize` gives only a bound for a furball. */
export const primitiveVertexCount = (shape: Primitive, filled: boolean): number =>
  shape.primitive === 'furball' ? primitiveMesh(shape, filled).positions.length / 3 : sizeOf(shape, filled).vertices;

function sizeOf(shape: Primitive, filled: boolean): MeshSize {
  if (shape.primitive === 'furball') return furballSize(shape, filled);
  if (shape.primitive === 'tee') return teeSize(shape);
  if (!isOpen(shape)) return latticeSize(latticeOf(shape), filled);
  const [columns, rows] = perPair(shape.segments);
  return { vertices: (shape.primitive === 'tube' ? columns : columns + 1) * (rows + 1), elements: 2 * columns * rows };
}

/** How many cells the primitive has along each of its axes. They decide how its vertices are numbered. */
export function cellsOf(shape: Primitive): readonly number[] {
  if (shape.primitive === 'furball') return furballCells(shape);
  return isOpen(shape) ? perPair(shape.segments) : latticeOf(shape).cells;
}

function latticeOf(shape: Exclude<Primitive, OpenShape | Shape<'furball'>>): Lattice {
  switch (shape.primitive) {
    case 'box':
      return box(shape);
    case 'sphere':
      return sphere(shape);
    case 'cylinder':
      return cylinder(shape);
    case 'capsule':
      return capsule(shape);
    case 'torus':
      return torus(shape);
  }
}

function box({ size, segments }: Shape<'box'>): Lattice {
  const [width, height, depth] = perAxis(size);
  const edge = Math.max(width, height, depth) / CELLS_ALONG_A_BOX;
  return {
    cells: perAxis(segments ?? [cellsAlong(width, edge), cellsAlong(height, edge), cellsAlong(depth, edge)]),
    place: ([x, y, z]) => [(x * width) / 2, (y * height) / 2, (z * depth) / 2],
  };
}

function sphere({ radius, segments }: Shape<'sphere'>): Lattice {
  return { cells: perAxis(cellsAcross(segments)), place: (point) => scale(rounded(point), radius) };
}

function cylinder({ radius, height, segments }: Shape<'cylinder'>): Lattice {
  const across = cellsAcross(segments);
  return {
    cells: [across, cellsAlong(height, arcOfCell(radius, across)), across],
    place: ([x, y, z]) => {
      const disc = scale(rounded([x, 0, z]), radius);
      return [disc[0], (y * height) / 2, disc[2]];
    },
  };
}

function torus({ radius, tubeRadius, segments }: Shape<'torus'>): Lattice {
  const across = cellsAcross(segments);
  return {
    cells: [across, cellsAlong(2 * Math.PI * radius, arcOfCell(tubeRadius, across)), across],
    isRing: true,
    place: ([x, y, z]) => {
      const disc = scale(rounded([x, 0, z]), tubeRadius);
      const reach = radius + disc[0];
      return [reach * Math.cos(Math.PI * y), disc[2], -reach * Math.sin(Math.PI * y)];
    },
  };
}
