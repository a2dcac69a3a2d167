import fc from 'fast-check';
import type { Surface } from '../crossings.ts';

export const SEEDED = { seed: 2, numRuns: 300 };

export function surface(positions: number[], triangles: number[], fixed = false): Surface {
  return { positions: new Float64Array(positions), triangles: new Uint32Array(triangles), fixed };
}

/** The unit cube as six tets round its diagonal. Half have negative volume. Vertex i is at the bits of i. */
export const cubePositions = new Float64Array(24).map((_, i) => (Math.floor(i / 3) >> (i % 3)) & 1);
export const cubeTets = Uint32Array.of(0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7);

/** A few surfaces of random triangles. Small whole coordinates make touching, coplanar and flat cases common. */
export function surfacesOf(coordinate: fc.Arbitrary<number>): fc.Arbitrary<Surface[]> {
  const vertexCount = 8;
  const triangle = fc.uniqueArray(fc.nat(vertexCount - 1), { minLength: 3, maxLength: 3 });
  const one = fc
    .tuple(
      fc.array(coordinate, { minLength: 3 * vertexCount, maxLength: 3 * vertexCount }),
      fc.array(triangle, { maxLength: 6 }),
      fc.boolean(),
    )
    .map(([positions, triangles, fixed]) => surface(positions, triangles.flat(), fixed));
  return fc.array(one, { minLength: 1, maxLength: 3 });
}

export interface Element {
  surface: number;
  index: number;
  /** Numbered through all the surfaces. */
  vertices: number[];
  fixed: boolean;
}

/** Every distinct element, for searching by brute force. */
export function elementsOf(surfaces: Surface[]) {
  const positions = new Float64Array(surfaces.flatMap((each) => [...each.positions]));
  let offset = 0;
  const triangles = surfaces.flatMap(({ positions, triangles, fixed }, surface) => {
    const first = offset;
    offset += positions.length / 3;
    return Array.from({ length: triangles.length / 3 }, (_, index): Element => {
      return {
        surface,
        index,
        fixed,
        vertices: [...triangles.subarray(3 * index, 3 * index + 3)].map((v) => first + v),
      };
    });
  });
  const partsOf = (corners: number[][]): Element[] => {
    const parts = triangles.flatMap((whole) =>
      corners.map((part) => ({ ...whole, vertices: part.map((i) => whole.vertices[i]).sort((a, b) => a - b) })),
    );
    return [...new Map(parts.map((part) => [part.vertices.join(), part])).values()];
  };
  return {
    positions,
    triangles,
    edges: partsOf([
      [0, 1],
      [1, 2],
      [2, 0],
    ]),
    points: partsOf([[0], [1], [2]]),
  };
}

/** The pairs that share no vertex and are not both fixed. */
export function pairsOf(firsts: Element[], seconds: Element[]): [Element, Element][] {
  const counts = (a: Element, b: Element) => !(a.fixed && b.fixed) && !a.vertices.some((v) => b.vertices.includes(v));
  return firsts.flatMap((a) => seconds.filter((b) => counts(a, b)).map((b): [Element, Element] => [a, b]));
}
