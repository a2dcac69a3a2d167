import { expect, test } from 'vitest';
import { checkShot } from './check.ts';
import type { Shot } from './shot/shot.ts';
import { cube, SPLIT_TET, sheet, shotOf } from './testing/scenes.ts';

const filled = (length: number, value: number) => Array(length).fill(value);
const problemsOf = async (object) => checkShot(await shotOf({ objects: [object] }));
const mapOf = (shot: Shot, field: string) => [...shot.input.bodies[0].maps[field]];
const coordinates = (shot: Shot, axis: number) => [
  ...shot.input.bodies[0].positions.filter((_, at) => at % 3 === axis),
];
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test.each([
  [sheet({ maps: { poissonRatio: [] } }), 'maps.poissonRatio cannot be painted. Cloth takes maps of stretchStiffness'],
  [cube({ maps: { bendStiffness: [] } }), 'cannot be painted. A solid takes maps of youngsModulus, density'],
  [sheet({ maps: { fricton: [] } }), 'The nearest valid key is "friction"'],
  [sheet({ type: 'collider', maps: {} }), 'maps applies only to cloth or a solid'],
  [sheet({ maps: { friction: [1, -1] } }), 'maps.friction[1] must be from 0 to 1,000,000, not -1'],
  [sheet({ maps: { areaDensity: filled(5000, 0) } }), 'from 0.000001 to 1,000,000, not 0. The map has 4,999 more'],
  [sheet({ maps: { friction: [1, null] } }), 'maps.friction[1] must be a number, not null'],
  [sheet({ maps: { friction: filled(5000, 'x') } }), 'wrong entries'],
  [sheet({ maps: { friction: 2 } }), 'maps.friction must be a list'],
])('a bad map is refused, saying why: %#', async (object, message) => {
  await expect(shotOf({ objects: [object] })).rejects.toThrow(message);
});

test('check names a map of the wrong length, and one that multiplies zero', async () => {
  expect(await problemsOf(cube({ maps: { density: filled(26, 2), damping: filled(27, 2) } }))).toMatchObject([
    {
      severity: 'error',
      object: 'cube',
      message: expect.stringContaining('maps.density has 26 values, but the mesh has 27 vertices, with those inside'),
    },
    { severity: 'warning', message: expect.stringContaining('maps.damping has no effect') },
  ]);
});

test('a map of ones keeps the cache, and any other outdates it', async () => {
  const keyOf = async (maps) => (await shotOf({ objects: [sheet({ maps })] })).cacheKey;
  expect(await keyOf({ friction: filled(25, 1) })).toBe(await keyOf(undefined));
  expect(await keyOf({ friction: filled(25, 1).with(3, 0) })).not.toBe(await keyOf(undefined));
});

test('welded vertices take the mean of their values', async () => {
  const obj = 'v 0 0 0\nv 1 0 0\nv 0 0 1\nv 1 0 0\nv 1 0 1\nv 0 0 1\nf 1 2 3\nf 4 5 6\n';
  const object = sheet({ geometry: { file: 'split.obj' }, maps: { friction: [1, 2, 3, 4, 5, 9] } });
  expect(mapOf(await shotOf({ objects: [object] }, { 'split.obj': obj }), 'friction')).toEqual([1, 3, 6, 5]);
});

test('the map of a tet file has the vertices inside too', async () => {
  const object = cube({ geometry: { file: 'tet.msh' }, maps: { density: [5, 1, 2, 3, 4] } });
  expect(mapOf(await shotOf({ objects: [object] }, { 'tet.msh': SPLIT_TET }), 'density')).toEqual([5, 1, 2, 3, 4]);
});

test('the nodes of a filled solid take the value of the nearest place on its surface', async () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [bits & 1 ? 2 : 0, bits & 2 ? 0.4 : 0, bits & 4 ? 0.4 : 0]);
  const faces = ['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'];
  const obj = [...corners.map((corner) => `v ${corner.join(' ')}`), ...faces.map((face) => `f ${face}`)].join('\n');
  const maps = { youngsModulus: corners.map(([x]) => 1 + 10 * x) };
  const object = cube({ geometry: { file: 'bar.obj', tetSize: 0.2 }, maps });
  const shot = await shotOf({ objects: [object] }, { 'bar.obj': obj });
  const [values, xs] = [mapOf(shot, 'youngsModulus'), coordinates(shot, 0)];
  const awayFromTheEnds = (_, vertex) => Math.abs(xs[vertex] - 1) < 0.79;
  expect(xs.filter(awayFromTheEnds).length).toBeGreaterThan(20);
  expect(values.filter(awayFromTheEnds)).toEqual(closeTo(xs.filter(awayFromTheEnds).map((x) => 1 + 10 * x)));
  expect(Math.min(...values)).toBe(1);
});

test.each([sheet, cube])("a primitive's map goes by its own segments, and follows the scene's detail", async (make) => {
  const ramp = (shot: Shot) => coordinates(shot, 0).map((x, vertex) => 2 + 3 * x - coordinates(shot, 2)[vertex]);
  const object = make({ maps: { friction: ramp(await shotOf({ objects: [make()] })) } });
  const detailed = await shotOf({ detail: 1.5, objects: [object] });
  expect(checkShot(detailed)).toEqual([]);
  expect(mapOf(detailed, 'friction').length).toBeGreaterThan(object.maps.friction.length);
  expect(mapOf(detailed, 'friction')).toEqual(closeTo(ramp(detailed)));
});
