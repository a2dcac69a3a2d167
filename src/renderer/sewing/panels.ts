// The cloths that can be sewn, and the scene's seams on them. Vertices are counted as in a frame.
import type { SceneView } from '../../jobs/studio/state.ts';
import { fileNumber } from '../../scene/file-numbers.ts';
import { type SceneSeam, type SeamSide, seamSchema } from '../../scene/schema/seam.ts';
import { matchPaths, type Stitch } from '../../scene/stitches.ts';
import { bodiesOf } from '../pins/targets.ts';
import { type Border, findBorders } from './borders.ts';

export type Paths = readonly [a: number[], b: number[]];

const known = new WeakMap<SceneView, Border[]>();

export function bordersOf(scene: SceneView): Border[] {
  const borders =
    known.get(scene) ??
    bodiesOf(scene).flatMap(({ type, triangles, firstVertex, vertexCount }) => {
      if (type !== 'cloth') return [];
      const positions = scene.positions.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
      return findBorders(triangles, positions).map(({ path, corners }) => ({
        path: path.map((vertex) => firstVertex + vertex),
        corners,
      }));
    });
  known.set(scene, borders);
  return borders;
}

export function seamBetween(scene: SceneView, paths: Paths): SceneSeam {
  const [a, b] = paths.map((path): SeamSide => {
    const [{ name, firstVertex, fromFile }] = bodiesOf(scene)
      .filter((body) => body.firstVertex <= path[0])
      .slice(-1);
    return { object: name, vertices: path.map((vertex) => fileNumber(fromFile, vertex - firstVertex)) };
  });
  return { a, b };
}

/** Undefined for a seam that is wrong, or on an object that is not built. */
export function pathsOf(scene: SceneView, seam: unknown): Paths | undefined {
  const { data } = seamSchema.safeParse(seam);
  const [a, b] = [data?.a, data?.b].map((side) => {
    const body = bodiesOf(scene).find(({ name, type }) => name === side?.object && type === 'cloth');
    if (!side || !body || side.vertices.some((vertex) => vertex >= (body.fromFile?.length ?? body.vertexCount)))
      return undefined;
    return side.vertices.map((vertex) => body.firstVertex + (body.fromFile?.[vertex] ?? vertex));
  });
  return a && b && [a, b];
}

/** Lines are given as stitches: from a vertex to a point between two others. */
export const threadsOf = ({ positions }: SceneView, [a, b]: Paths): Stitch[] =>
  matchPaths({ vertices: a, positions }, { vertices: b, positions }).flat();

export const edgesOf = (path: readonly number[]): Stitch[] =>
  path.slice(1).map((to, place) => ({ vertex: path[place], from: to, to, share: 0 }));

/** Those that the solver has, which include the seams of a file's loose edges. */
export const builtThreads = ({ seams = [] }: SceneView): Stitch[] =>
  seams.flatMap(({ vertices, shares }) =>
    Array.from(shares, (share, at) => ({
      vertex: vertices[3 * at],
      from: vertices[3 * at + 1],
      to: vertices[3 * at + 2],
      share,
    })),
  );
