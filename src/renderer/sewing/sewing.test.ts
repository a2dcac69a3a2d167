import { describe, expect, it } from 'vitest';
import { snapshotOf } from '../../jobs/shot/snapshot.ts';
import { sceneView } from '../../jobs/studio/worker/scene-view.ts';
import { at, sheet, shotOf } from '../../jobs/testing/scenes.ts';
import { vectorAt } from '../../scene/vector.ts';
import { aimAt } from './aim.ts';
import { pathBetween, runAt } from './borders.ts';
import { bordersOf, builtThreads, pathsOf, seamBetween, threadsOf } from './panels.ts';
import { untwisted } from './untwist.ts';

const viewOf = async (objects, rest = {}, files = {}) =>
  sceneView(snapshotOf(await shotOf({ objects, ...rest }, files)));

/** From above, at 1000 pixels to the metre. */
function aim(scene, [x, z], { side = null, end = null, byEnds = false, seams = [] } = {}) {
  const pixels = Float64Array.from(
    scene.positions.filter((_, index) => index % 3 !== 1),
    (value) => 1000 * value,
  );
  const sight = { scene, pixels, isHidden: new Uint8Array(pixels.length / 2), seams };
  return aimAt({ x: 1000 * x, y: 1000 * z }, sight, { side, end }, byEnds);
}

const along = (scene, path, axis) =>
  path.map((vertex) => Number(vectorAt(scene.positions, vertex)[axis].toFixed(5)) + 0);
const tube = (name, transform) => ({
  name,
  type: 'cloth',
  geometry: { primitive: 'tube', topRadius: 0.2, bottomRadius: 0.2, height: 0.2, segments: [8, 1] },
  transform,
});

describe('picking a border', () => {
  it('goes from corner to corner, or the shorter way between two ends', async () => {
    const scene = await viewOf([sheet()]);
    const { path } = aim(scene, [0.203, 0.03]);
    expect(along(scene, path, 0)).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
    expect(aim(scene, [0.15, 0])).toBeNull();
    expect(aim(scene, [0.2, 0], { side: path })).toBeNull();

    for (const [x, z] of [-1, 1].flatMap((x) => [-1, 1].map((z) => [0.1 * x, 0.1 * z]))) {
      const { end } = aim(scene, [2 * x, z + 0.01], { byEnds: true });
      const roundCorner = aim(scene, [x, 2 * z], { end }).path;
      expect(roundCorner).toHaveLength(3);
      expect([0, 2].map((axis) => along(scene, roundCorner, axis)[1])).toEqual([2 * x, 2 * z]);
    }
  });

  it('takes the whole rim of a tube, however coarse', async () => {
    const scene = await viewOf([tube('cuff', {})]);
    const borders = bordersOf(scene);
    expect(borders.map((border) => runAt(border, 3).length)).toEqual([9, 9]);
    expect(pathBetween(borders[0], 2, 2, scene.positions)).toHaveLength(9);
  });
});

describe('a new seam', () => {
  it.each([0, 180])('has parallel threads, with a panel turned over by %d°', async (angle) => {
    const objects = [sheet(), sheet({ name: 'other', transform: { position: [0.5, 0, 0], rotation: [angle, 0, 0] } })];
    const scene = await viewOf(objects);
    const side = aim(scene, [0.2, 0.03]).path;
    const paths = [side, untwisted(side, aim(scene, [0.3, 0.03], { side }).path, scene.positions)];
    expect(along(scene, paths[1], 2)).toEqual(along(scene, side, 2));

    const seam = seamBetween(scene, paths);
    const sewn = await viewOf(objects, { seams: [seam] });
    expect(pathsOf(sewn, seam)).toEqual(paths);
    expect(builtThreads(sewn)).toEqual(threadsOf(scene, paths));
    for (const x of [0.2, 0.25]) expect(aim(sewn, [x, 0.1], { seams: [undefined, paths] })).toEqual({ seam: 1 });
    expect(pathsOf(sewn, { ...seam, b: { object: 'other', vertices: [25] } })).toBeUndefined();
  });

  it('folds panels that lie side by side like a book', async () => {
    const scene = await viewOf([sheet(), sheet({ name: 'other', ...at(1, 0, 0) })]);
    const side = aim(scene, [0.03, 0.2]).path;
    const other = untwisted(side, aim(scene, [1.03, 0.2]).path, scene.positions);
    for (const [place, x] of along(scene, side, 0).entries()) expect(along(scene, other, 0)[place]).toBeCloseTo(1 - x);
  });

  it('turns one rim to meet another', async () => {
    const scene = await viewOf([tube('a', {}), tube('b', { position: [0, 0.3, 0], rotation: [180, 135, 0] })]);
    const rimAt = (height) => bordersOf(scene).find(({ path }) => along(scene, path, 1)[0] === height).path;
    const other = untwisted(rimAt(0.1), rimAt(0.2), scene.positions);
    for (const axis of [0, 2]) expect(along(scene, other, axis)).toEqual(along(scene, rimAt(0.1), axis));
  });

  it("has the file's numbers where vertices were welded", async () => {
    const stl = (...corners) =>
      `facet normal 0 1 0\nouter loop\n${corners.map((c) => `vertex ${c}\n`).join('')}endloop\nendfacet\n`;
    const text = `solid a\n${stl('0 0 0', '0 0 1', '1 0 1')}${stl('0 0 0', '1 0 1', '1 0 0')}endsolid a\n`;
    const scene = await viewOf([sheet({ geometry: { file: 'a.stl' } })], {}, { 'a.stl': text });
    const paths = [aim(scene, [0, 0.5]).path, aim(scene, [1, 0.5]).path];
    expect(pathsOf(scene, seamBetween(scene, paths))).toEqual(paths);
  });
});
