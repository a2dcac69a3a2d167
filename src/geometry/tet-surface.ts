import { firstOccurrences, setKey } from './first-occurrences.ts';
import { orientation } from './predicates.ts';

/** The faces of a tet of positive volume, counter-clockwise seen from outside. */
const OUTWARD_FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [0, 3, 2],
];

/** The faces that belong to one tet only, as triangles that face outward whatever the orientation of each tet. */
export function tetSurface(positions: ArrayLike<number>, tets: Uint32Array): Uint32Array {
  // A tet has as many faces as corners, so faces are numbered like the entries of `tets`.
  const vertexOf = (face: number, corner: number): number => tets[face - (face % 4) + OUTWARD_FACES[face % 4][corner]];
  const keys = new Uint32Array(3 * tets.length);
  for (let face = 0; face < tets.length; face++)
    setKey(keys, face, vertexOf(face, 0), vertexOf(face, 1), vertexOf(face, 2));
  const isInner = new Uint8Array(tets.length);
  firstOccurrences(keys).forEach((first, face) => {
    if (first !== face) isInner[first] = isInner[face] = 1;
  });

  const triangles: number[] = [];
  for (let face = 0; face < tets.length; face++) {
    if (isInner[face]) continue;
    const tet = face - (face % 4);
    const isReversed = orientation(positions, tets[tet], tets[tet + 1], tets[tet + 2], tets[tet + 3]) < 0;
    triangles.push(vertexOf(face, 0), vertexOf(face, isReversed ? 2 : 1), vertexOf(face, isReversed ? 1 : 2));
  }
  return new Uint32Array(triangles);
}
