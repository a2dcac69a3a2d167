import type { Mesh } from '../mesh.ts';
import type { MeshSize } from '../mesh-size.ts';
import type { Shape } from '../schema/geometry.ts';
import { perPair } from '../vector.ts';

type Tee = Shape<'tee'>;

/** A sleeve's length over the body's width, and its depth over the height. */
export const SLEEVE_SHARE = 1 / 3;
/** Of the width, from the side to the neckline. */
const SHOULDER_SHARE = 0.3;
/** How far the end of a sleeve is below the neck, as a share of the height. */
const DROOP = 0.12;

/** The cut is counted in cells, so that only `segments` decides the numbers of the vertices. */
function cellsOfTee({ segments }: Tee): Record<'across' | 'down' | 'sleeve' | 'armhole' | 'shoulder', number> {
  const [across, down] = perPair(segments);
  return {
    across,
    down,
    sleeve: Math.round(SLEEVE_SHARE * across),
    armhole: Math.round(SLEEVE_SHARE * down),
    shoulder: Math.round(SHOULDER_SHARE * across),
  };
}

export function teeSize(tee: Tee): MeshSize {
  const { across, down, sleeve, armhole } = cellsOfTee(tee);
  return {
    vertices: (across + 1) * (down + 1) + 2 * sleeve * (armhole + 1),
    elements: 2 * (across * down + 2 * sleeve * armhole),
  };
}

/** The front or back of a T-shirt, as quads in the XY plane that face +Z. Vertices run along X, the top row first. */
export function teeMesh(tee: Tee): Mesh {
  const { width, height, neckDepth } = tee;
  const { across, down, sleeve, armhole, shoulder } = cellsOfTee(tee);
  const reach = width * (0.5 + SLEEVE_SHARE);
  const neck = width * (0.5 - shoulder / across);
  const positions: number[] = [];
  const uvs: number[] = [];
  const faceVertices: number[] = [];
  let above = new Map<number, number>();
  for (let row = 0; row <= down; row++) {
    const own = new Map<number, number>();
    const outer = row <= armhole ? sleeve : 0;
    for (let column = -outer; column <= across + outer; column++) {
      const inBody = Math.min(Math.max(column, 0), across);
      const x = width * (inBody / across - 0.5 + (SLEEVE_SHARE * (column - inBody)) / sleeve);
      // The neckline and the slope of the shoulders lower the top, and both fade out towards the hem.
      const scoop = neckDepth * Math.max(1 - (x / neck) ** 2, 0) * (1 - row / down);
      const droop = DROOP * Math.max((Math.abs(x) - neck) / (reach - neck), 0);
      const y = height * (0.5 - row / down - scoop - droop * Math.min((down - row) / (down - armhole), 1));
      const vertex = positions.length / 3;
      own.set(column, vertex);
      positions.push(x, y, 0);
      uvs.push(0.5 + x / (2 * reach), 0.5 + y / height);
      const quad = [above.get(column - 1), own.get(column - 1), vertex, above.get(column)];
      if (quad.every((corner) => corner !== undefined)) faceVertices.push(...quad);
    }
    above = own;
  }
  const corners = Uint32Array.from(faceVertices);
  return {
    name: 'tee',
    positions: Float64Array.from(positions),
    faceSizes: new Uint32Array(corners.length / 4).fill(4),
    faceVertices: corners,
    uvs: { values: Float32Array.from(uvs), indices: corners },
  };
}
