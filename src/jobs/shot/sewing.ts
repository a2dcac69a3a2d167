import type { SceneSeam, SeamSide } from '../../scene/schema/seam.ts';
import { matchPaths, type SeamPath, type Stitch } from '../../scene/stitches.ts';
import { restOf, type Seam } from '../../sim/model/input.ts';
import { fabricMask, ownStitches } from './own-stitches.ts';
import type { ShotObject } from './shot.ts';

/**
 * The scene's seams, then one for each cloth whose file has stitches or loose edges.
 * A seam that names no cloth, or a vertex that is in none of its faces, is left out, for `check` to report.
 */
export function buildSeams(seams: readonly SceneSeam[], objects: readonly ShotObject[]): Seam[] {
  const cloths = objects.filter(({ body }) => body.type === 'cloth');
  const masks = new Map<ShotObject, Uint8Array>();
  const pathOf = ({ object, vertices: inFile }: SeamSide): (SeamPath & { cloth: ShotObject }) | undefined => {
    const cloth = cloths.find(({ name }) => name === object);
    if (!cloth) return undefined;
    const isFabric = masks.get(cloth) ?? fabricMask(cloth);
    masks.set(cloth, isFabric);
    const vertices = inFile.map((vertex) => cloth.fromFile[vertex]);
    return vertices.every((vertex) => isFabric[vertex])
      ? { cloth, vertices, positions: restOf(cloth.body) }
      : undefined;
  };
  const ofScene = seams.flatMap((seam) => {
    const [a, b] = [pathOf(seam.a), pathOf(seam.b)];
    if (!a || !b) return [];
    const [ofA, ofB] = matchPaths(a, b);
    return packed([...inFrame(ofA, a.cloth, b.cloth), ...inFrame(ofB, b.cloth, a.cloth)]);
  });
  return [...ofScene, ...cloths.flatMap((cloth) => packed(inFrame(ownStitches(cloth).stitches, cloth, cloth)))];
}

const inFrame = (stitches: Stitch[], own: ShotObject, other: ShotObject): Stitch[] =>
  stitches.map(({ vertex, from, to, share }) => ({
    vertex: own.firstVertex + vertex,
    from: other.firstVertex + from,
    to: other.firstVertex + to,
    share,
  }));

/** The two sides of a dart share its tip, which needs no stitch. */
function packed(all: Stitch[]): Seam[] {
  const stitches = all.filter(({ vertex, from, to }) => vertex !== from && vertex !== to);
  if (stitches.length === 0) return [];
  const vertices = Uint32Array.from(stitches.flatMap(({ vertex, from, to }) => [vertex, from, to]));
  return [{ vertices, shares: Float64Array.from(stitches, ({ share }) => share) }];
}
