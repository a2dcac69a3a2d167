import { firstCornersOfEdges, nextCorner } from '../triangle-soup.ts';

/** For each triangle corner, the corner at which the one other triangle on its edge has that edge, or else -1. */
export function twinCorners(triangles: Uint32Array): Int32Array {
  const first = firstCornersOfEdges(triangles);
  const counts = new Uint32Array(triangles.length);
  for (const corner of first) counts[corner]++;
  const twins = new Int32Array(triangles.length).fill(-1);
  first.forEach((edge, corner) => {
    if (edge === corner || counts[edge] !== 2) return;
    twins[edge] = corner;
    twins[corner] = edge;
  });
  return twins;
}

export const wingOf = (triangles: Uint32Array, corner: number): number => triangles[nextCorner(nextCorner(corner))];

/**
 * The triangles, wound like most of those in their patch. A patch ends at borders and at edges with three or more
 * triangles. One that has no two sides, such as a Möbius strip, keeps a seam.
 */
export const windAlike = (triangles: Uint32Array): Uint32Array => windPatches(triangles).wound;

/** The same, with the triangles of each patch. */
export function windPatches(triangles: Uint32Array): { wound: Uint32Array; patches: number[][] } {
  const twins = twinCorners(triangles);
  const sides = new Int8Array(triangles.length / 3);
  const wound = triangles.slice();
  const patches: number[][] = [];
  for (let seed = 0; seed < sides.length; seed++) {
    if (sides[seed]) continue;
    sides[seed] = 1;
    const patch = [seed];
    for (const triangle of patch) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = Math.floor(twins[corner] / 3);
        if (other < 0 || sides[other]) continue;
        sides[other] = triangles[corner] === triangles[twins[corner]] ? -sides[triangle] : sides[triangle];
        patch.push(other);
      }
    }
    const majority = Math.sign(patch.reduce((sum, triangle) => sum + sides[triangle], 0.5));
    for (const triangle of patch)
      if (sides[triangle] !== majority) wound.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
    patches.push(patch);
  }
  return { wound, patches };
}
