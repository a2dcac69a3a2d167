import { produce } from 'immer';
import { Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { triangulate } from '../../geometry/triangulate.ts';
import { gridMesh } from '../../scene/primitives/grid.ts';
import { carryMaps } from './carry.ts';
import { type Brush, Stroke } from './stroke.ts';
import { surfaceHit } from './surface-hit.ts';

/** At x = 0, 1, … 8. */
const LINE = Float32Array.from({ length: 27 }, (_, at) => (at % 3 === 0 ? at / 3 : 0));
const ONES = Array(9).fill(1);
const BRUSH: Brush = { mode: 'paint', value: 100, strength: 1, softness: 0.5, logarithmic: true };
const at = (x: number) => ({ x, y: 0, z: 0 });

function dabbed(brush: Partial<Brush>, before = ONES, times = 1) {
  const stroke = new Stroke(LINE, before, { ...BRUSH, ...brush });
  for (let time = 0; time < times; time++) stroke.sweep(at(0), at(0), 4);
  return stroke.result();
}

test('a brush gives its value in its core, and fades by factors or by amounts', () => {
  expect(dabbed({})).toEqual([100, 100, 100, 10, 1, 1, 1, 1, 1]);
  expect(dabbed({ value: 0, logarithmic: false })).toEqual([0, 0, 0, 0.5, 1, 1, 1, 1, 1]);
  expect(dabbed({ softness: 0, value: 1234 })).toEqual([1234, 1234, 1234, 1234, 1, 1, 1, 1, 1]);
});

test('a stroke goes as far as its strength, however long it dwells, and is saved with three digits', () => {
  expect(dabbed({ strength: 0.5 }, ONES, 20)).toEqual([10, 10, 10, 3.16, 1, 1, 1, 1, 1]);
});

test('erasing leads back to 1, and leaves the digits of other values', () => {
  expect(dabbed({ mode: 'erase', softness: 0 }, Array(9).fill(1.23456)).slice(3, 5)).toEqual([1, 1.23456]);
  expect(dabbed({ mode: 'erase' })).toBeUndefined();
});

test('a fast move leaves no gap', () => {
  const stroke = new Stroke(LINE, ONES, { ...BRUSH, softness: 0 });
  stroke.sweep(at(1), at(7), 0.5);
  expect(stroke.result()).toEqual([1, 100, 100, 100, 100, 100, 100, 100, 1]);
});

test('smoothing turns a step into a ramp, and leaves what is even', () => {
  const stroke = new Stroke(LINE, [1, 1, 1, 1, 10, 100, 100, 100, 100], { ...BRUSH, mode: 'smooth' });
  stroke.flood(4);
  // The nodes at x = 2, 4 and 6 get the mean exponents 0, 1 and 2.
  expect(stroke.result()).toEqual([1, 1, 1, 3.16, 10, 31.6, 100, 100, 100]);
});

test('a ray finds the surface from either side, and misses beside it', () => {
  const mesh = gridMesh([2, 2], [3, 3]);
  const hitFrom = (x: number, y: number) =>
    surfaceHit(
      new Ray(new Vector3(x, y, 0.2), new Vector3(0, -y, 0)),
      Float32Array.from(mesh.positions),
      triangulate(mesh).triangles,
    );
  for (const y of [1, -1]) expect(hitFrom(0.5, y).point.distanceTo(new Vector3(0.5, 0, 0.2))).toBeLessThan(1e-9);
  expect(hitFrom(1.1, 1)).toBeNull();
});

function carried(object, change) {
  const before = { objects: [{ name: 'it', ...object }] };
  return produce(before, (draft) => {
    change(draft.objects[0]);
    carryMaps(draft, before, 'it');
  }).objects[0].maps;
}
const painted = {
  type: 'cloth',
  geometry: { primitive: 'grid', segments: [2, 1] },
  maps: { friction: [0, 1, 5, 0, 1, 5] },
};

test('paint is carried to other segments, also when the size changes with them', () => {
  const row = [0, 0.5, 1, 3, 5];
  expect(carried(painted, ({ geometry }) => Object.assign(geometry, { segments: [4, 1], size: 3 }))).toEqual({
    friction: [...row, ...row],
  });
});

test('paint is carried to the inside of a box that becomes a solid', () => {
  const box = { type: 'cloth', geometry: { primitive: 'box', segments: 2 }, maps: { friction: Array(26).fill(3) } };
  expect(carried(box, (object) => Object.assign(object, { type: 'solid' }))).toEqual({ friction: Array(27).fill(3) });
});

test('paint is left alone where the new mesh cannot be built', () => {
  expect(carried(painted, ({ geometry }) => Object.assign(geometry, { segments: 0 }))).toEqual(painted.maps);
});
