import { describe, expect, it } from 'vitest';
import { findProblems } from './check.ts';
import { at, cube, sheet, shotOf } from './testing/scenes.ts';

const keyOf = async (scene) => (await shotOf(scene)).cacheKey;
const problemsOf = async (scene) => findProblems(await shotOf(scene));

describe('detail', () => {
  it.each([
    [2, sheet, { primitive: 'grid', segments: [3, 5] }, [6, 10]],
    [0.1, sheet, { primitive: 'grid', segments: [3, 30] }, [1, 3]],
    [1.5, cube, { primitive: 'box', size: [1, 0.5, 0.25] }, [6, 3, 2]],
    [0.25, sheet, { primitive: 'tube', pleats: 10 }, [20, 6]],
    [0.5, cube, { primitive: 'sphere' }, 16],
    [0.1, cube, { primitive: 'cylinder' }, 8],
  ])('%d gives the mesh of multiplied segments', async (detail, make, geometry, segments) => {
    const written = make({ geometry: { ...geometry, segments } });
    expect(await keyOf({ detail, objects: [make({ geometry })] })).toBe(await keyOf({ objects: [written] }));
  });

  it('leaves colliders alone, and keeps the cache where it changes no mesh', async () => {
    const objects = [sheet(at(0, 1, 0)), cube({ type: 'collider', geometry: { primitive: 'sphere' } })];
    expect(await keyOf({ detail: 1.1, objects })).toBe(await keyOf({ objects }));
    expect(await keyOf({ detail: 1.2, objects })).not.toBe(await keyOf({ objects }));
  });

  it('refuses pins by number on a mesh that it renumbers, and takes pins by a box', async () => {
    const byNumber = [sheet({ pins: [{ select: { vertices: [0, 4] } }] })];
    expect(await problemsOf({ detail: 1.1, objects: byNumber })).toEqual([]);
    expect(await problemsOf({ detail: 2, objects: byNumber })).toMatchObject([
      { severity: 'error', object: 'sheet', message: expect.stringMatching(/^pins\[0\].*detail of 2/) },
    ]);
    const byBox = [sheet({ pins: [{ select: { box: { min: [-0.2, 0, -1], max: [-0.2, 0, 1] } } }] })];
    expect((await shotOf({ detail: 2, objects: byBox })).input.bodies[0].pins[0].vertices).toHaveLength(9);
  });

  it('is named when it makes edges shorter than the contact distance', async () => {
    const scene = { solver: { contactDistance: 0.03 }, objects: [sheet()] };
    expect(await problemsOf(scene)).toEqual([]);
    expect(await problemsOf({ ...scene, detail: 4 })).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/contactDistance to 0.006, or lower detail$/) },
    ]);
  });

  it('is refused before it takes all memory', async () => {
    await expect(shotOf({ detail: 1000, objects: [sheet()] })).rejects.toThrow(/sheet.*4,000 segments, over the limit/);
  });
});
