import { describe, expect, it } from 'vitest';
import { cloth, ground } from '../sim/tests/behaviour/testing/objects.ts';
import { findProblems } from './check.ts';
import { fitShot } from './fit/fit.ts';
import { shotOf } from './testing/scenes.ts';

const material = { thickness: 0.01 };
const layer = (name, height, own = material) => cloth(name, [0.02, 0.02], [4, 4], [0, height, 0], { material: own });
const messagesOf = async (scene, files = {}) =>
  findProblems(await shotOf(scene, files)).map(({ severity, object, message }) => `${severity} ${object}: ${message}`);

describe('check, of thickness', () => {
  it('passes layers that are clear, with edges shorter than their thickness', async () => {
    expect(await messagesOf({ objects: [layer('a', 0.0051), layer('b', 0.0152), ground()] })).toEqual([]);
  });

  it('names what starts too near, with a move and a thickness that mend it', async () => {
    const scene = { objects: [layer('a', 0.002), layer('b', 0.006), ground()] };
    expect(await messagesOf(scene)).toEqual([
      expect.stringMatching(/^warning b: it starts 4 mm from "a" .* takes 10 mm.* 7 mm farther apart.* 0\.0038/),
      expect.stringMatching(/^warning a: it starts 2 mm from the ground "ground" .* takes 5 mm.* 4 mm farther apart/),
    ]);
    const thinner = { thickness: 0.0038 };
    expect(await messagesOf({ objects: [layer('a', 0.002, thinner), layer('b', 0.006, thinner)] })).toEqual([]);
    await expect(fitShot(await shotOf(scene), 'target.abc', ['a.material.friction'])).rejects.toThrow(
      'object "b" starts nearer to "a" than its thickness allows',
    );
  });

  it('names layers of one piece that are modelled too near', async () => {
    const profile = ['.1 0', '0 0', '0 .004', '.09 .004'];
    const pleat = `${profile.map((point) => `v ${point} 0\nv ${point} .1`).join('\n')}\nf 1 2 4 3\nf 3 4 6 5\nf 5 6 8 7`;
    const objects = [{ name: 'pleat', type: 'cloth', geometry: { file: 'pleat.obj' }, material }];
    expect(await messagesOf({ objects }, { 'pleat.obj': pleat })).toEqual([
      expect.stringMatching(/^warning pleat: its rest shape is 4 mm from itself .* material.thickness to 0\.0038/),
    ]);
  });

  it('refuses the IPC baseline', async () => {
    expect(await messagesOf({ solver: { barrier: 'ipc' }, objects: [layer('a', 1)] })).toEqual([
      expect.stringMatching(/^error a: it has a thickness/),
    ]);
  });

  it('leaves the cache key alone at zero', async () => {
    const keyOf = async (own) => (await shotOf({ objects: [layer('a', 1, own)] })).cacheKey;
    expect(await keyOf({ thickness: 0 })).toBe(await keyOf({}));
    expect(await keyOf(material)).not.toBe(await keyOf({}));
  });
});
