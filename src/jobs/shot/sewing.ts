import type { SceneSeam } from '../../scene/schema/seam.ts';
import { matchPaths, type Stitch } from '../../scene/stitches.ts';
import type { Seam } from '../../sim/model/input.ts';
import type { ShotObject } from './shot.ts';

/** A seam that names no cloth, or a vertex past the end of its mesh, is left out, for `check` to report. */
export function buildSeams(seams: readonly SceneSeam[], objects: readonly ShotObject[]): Seam[] {
  const cloths = new Map(objects.flatMap((object) => (object.body.type === 'cloth' ? [[object.name, object]] : [])));
  return seams.flatMap((seam) => {
    const [a, b] = [seam.a, seam.b].map(({ object, vertices }) => {
      const cloth = cloths.get(object);
      if (!cloth || vertices.some((vertex) => vertex >= cloth.fromFile.length)) return undefined;
      return { cloth, positions: cloth.body.positions, vertices: vertices.map((vertex) => cloth.fromFile[vertex]) };
    });
    if (!a || !b) return [];
    const [ofA, ofB] = matchPaths(a, b);
    return packed([...inFrame(ofA, a.cloth, b.cloth), ...inFrame(ofB, b.cloth, a.cloth)]);
  });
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
