import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { enclosedVolume } from '../scene/testing/measure.ts';
import { describeShared, sharedPath } from '../scene/testing/shared-data.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { checkShot } from './check.ts';
import { listExamples } from './examples.ts';
import { loadShot } from './load.ts';
import { meshPositions } from './shot/shot.ts';
import { at, cube, floor, LANDING, SPLIT_TET, sheet, shotOf, writeScene } from './testing/scenes.ts';

const tidy = (values: Float64Array) => Array.from(values, (value) => Number(value.toFixed(9)) + 0);
const TWO_OBJECTS = 'o a\nv 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\no b\nv 0 5 0\nv 0 5 1\nv 1 5 0\nf 4 5 6\n';

afterEach(() => void vi.unstubAllEnvs());

describe('loading', () => {
  it('gives the solver world space, SI values and the exact time step', async () => {
    const wall = { ...floor, transform: { position: [3, 0, 0], rotation: [0, 0, 90] }, material: { friction: 0.1 } };
    const objects = [sheet({ ...at(0, 1, 0), material: { stretchStiffness: 7 }, velocity: [1, 2, 3] }), wall];
    const { input } = await shotOf({ time: { fps: 25, substeps: 3 }, objects });
    expect(input.timeStep).toBe(1 / 75);
    expect(input.bodies[0]).toMatchObject({ type: 'cloth', stretchStiffness: [7, 7], velocity: [1, 2, 3] });
    expect([...input.bodies[0].positions.subarray(0, 3)]).toEqual([-0.2, 1, -0.2]);
    expect(tidy(input.grounds[0].normal)).toEqual([-1, 0, 0]);
    expect(input.grounds[0]).toMatchObject({ origin: [3, 0, 0], friction: 0.1 });
  });

  it('selects pins by a box in world space, or by number', async () => {
    const pins = [{ select: { box: { min: [4, 0, -1], max: [4.8, 0, -0.1] } } }, { select: { vertices: [7, 2, 7] } }];
    const { input } = await shotOf({ objects: [sheet({ ...at(5, 0, 0), pins })] });
    expect(input.bodies[0].pins.map(({ vertices }) => [...vertices])).toEqual([
      [0, 5],
      [2, 7],
    ]);
  });

  it('pins the vertices on the sides of a box, however their positions round', async () => {
    const pins = [{ select: { box: { min: [0.3, 0, -1], max: [0.3, 0, 1] } } }];
    const { input } = await shotOf({ objects: [sheet({ ...at(0.1, 0, 0), pins })] });
    expect([...input.bodies[0].pins[0].vertices]).toEqual([4, 9, 14, 19, 24]);
  });

  it('shows of a tet file the surface vertices in their order, facing outward', async () => {
    const toy = cube({ geometry: { file: 'toy.msh' }, transform: { scale: [-1, 1, 1] } });
    const shot = await shotOf({ objects: [sheet(at(0, 5, 0)), toy] }, { 'toy.msh': SPLIT_TET });
    const frame = Float64Array.from(shot.input.bodies.flatMap(({ positions }) => [...positions]));
    expect(tidy(meshPositions(shot.objects[1], frame))).toEqual([0, 0, 0, -1, 0, 0, 0, 1, 0, 0, 0, 1]);
    expect(enclosedVolume(shot.objects[1].mesh)).toBeCloseTo(1 / 6, 12);
  });

  it('takes a whole file, or one object of it', async () => {
    const objects = [
      sheet({ geometry: { file: 'a.obj' } }),
      sheet({ name: 'b', geometry: { file: '.\\a.obj', object: 'b' }, transform: { position: [0, 1, 0] } }),
    ];
    const { input } = await shotOf({ objects }, { 'a.obj': TWO_OBJECTS });
    expect(input.bodies.map(({ positions }) => [positions.length / 3, positions[1]])).toEqual([
      [6, 0],
      [3, 6],
    ]);
  });

  it('does not open the file of a disabled object', async () => {
    const shot = await shotOf({ objects: [sheet({ enabled: false, geometry: { file: 'gone.obj' } }), cube()] });
    expect(shot.objects.map(({ name }) => name)).toEqual(['cube']);
  });

  it.each([
    [
      sheet({ geometry: { file: 'gone.obj' } }),
      /shot\.pliant\.json: object "sheet": .*gone\.obj: there is no such file/,
    ],
    [sheet({ geometry: { file: 'broken.obj' } }), /object "sheet": .*broken\.obj/],
    [sheet({ geometry: { file: 'a.obj', object: 'B' } }), 'no mesh named "B". The nearest is "b"'],
    [cube({ geometry: { file: 'a.obj' } }), /object "cube": .*encloses no volume/],
    [
      cube({ type: 'collider', geometry: { file: 'body.####.obj' } }),
      'no file of this sequence, such as body.0001.obj',
    ],
    [cube({ transform: { scale: 1e300 } }), 'm, over the limit of 10,000,000'],
    [{ ...floor, transform: { scale: 1e-200 } }, 'object "floor": its scale is too small or too large'],
    [{ ...floor, transform: { scale: 1e100 } }, 'object "floor": its scale is too small or too large'],
  ])('refuses mesh %#', async (object, message) => {
    const files = { 'a.obj': TWO_OBJECTS, 'broken.obj': 'v 0 0 0\nf 1 2 3\n' };
    await expect(shotOf({ objects: [object] }, files)).rejects.toThrow(message);
  });
});

describe('the warp', () => {
  const FLAT = 'v 0 0 0\nv 0 0 1\nv 1 0 0\n';
  it.each([
    ['follows U', `${FLAT}vt 0 0\nvt -5 0\nvt 0 2\nf 1/1 2/2 3/3`, {}, [0, 0, -1]],
    ['follows U through a mirror', `${FLAT}vt 0 0\nvt 0 1\nvt 1 0\nf 1/1 2/2 3/3`, { scale: [-1, 1, 1] }, [-1, 0, 0]],
    ['is local X without UVs', `${FLAT}f 1 2 3`, { rotation: [0, 0, 90] }, [0, 1, 0]],
    ['is local X where the UVs collapse', `${FLAT}vt 0 0\nf 1/1 2/1 3/1`, {}, [1, 0, 0]],
    ['is laid on the triangle', 'v 0 0 0\nv 0 0 1\nv 3 4 0\nf 1 2 3', {}, [0.6, 0.8, 0]],
    ['is local Z on a triangle that faces X', 'v 0 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3', {}, [0, 0, 1]],
  ])('%s', async (_, obj, transform, warp) => {
    const { input } = await shotOf({ objects: [sheet({ geometry: { file: 'a.obj' }, transform })] }, { 'a.obj': obj });
    expect(tidy(input.bodies[0].warp)).toEqual(warp);
  });
});

describe('the cache', () => {
  it.each([
    ['time.end=99', true],
    ['sheet.color="#123456"', true],
    ['sheet.name="veil"', true],
    ['floor.name="stage"', true],
    ['sheet.material.friction=0.5', true],
    ['sheet.material.friction=0.4', false],
    ['floor.material.friction=0.4', false],
    ['cube.transform.position.0=1e-9', false],
    ['cube.material.model="neo-hookean"', false],
    ['sheet.pins=[{"select":{"vertices":[0]}}]', false],
    ['time.start=0', false],
    ['time={"fps":48,"substeps":1}', false],
    ['solver.tolerance=0.1', false],
    ['gravity.1=-1', false],
  ])('after %s still matches: %s', async (setting, matches) => {
    const file = writeScene(LANDING);
    expect((await loadShot(file, { set: [setting] })).cacheKey === (await loadShot(file)).cacheKey).toBe(matches);
  });

  it('lies beside the scene, or for an example in the cache folder of the user', async () => {
    const file = writeScene(LANDING);
    const home = temporaryFolder();
    vi.stubEnv('XDG_CACHE_HOME', home);
    expect((await loadShot(file)).cacheFolder).toBe(join(dirname(file), 'shot.cache'));
    expect((await loadShot(file, { cache: home })).cacheFolder).toBe(home);
    expect((await loadShot('drape')).cacheFolder).toBe(join(home, 'pliant', 'drape.cache'));
  });
});

it.each(listExamples())('the example $name has no problems', async ({ name }) => {
  expect(checkShot(await loadShot(name))).toEqual([]);
});

describeShared('the reference scenes', () => {
  it.each(['bunnies-soft', 'cantilever', 'cloth-on-ball', 'mat-twist'])('%s has no errors', async (name) => {
    const shot = await loadShot(sharedPath('reference', 'scenes', `${name}.pliant.json`));
    expect(checkShot(shot).filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});
