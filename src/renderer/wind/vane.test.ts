import { Euler, Quaternion, Vector2 } from 'three';
import { expect, it } from 'vitest';
import { setWindOnFrame, windOnFrame } from '../../scene/editing/wind.ts';
import { draggedWind, vanePaths } from './vane.ts';

const FRONT = new Quaternion();
const ABOVE = new Quaternion().setFromEuler(new Euler(-0.5, 0.7, 0, 'YXZ'));

it.each([FRONT, ABOVE])('keeps the tip under the pointer', (view) => {
  const by = new Vector2(-30, 12);
  const dragged = draggedWind([5, 0, 0], view, by, false, 0.001);
  expect(vanePaths(dragged, view).tip.distanceTo(vanePaths([5, 0, 0], view).tip.add(by))).toBeLessThan(0.1);
});

it('changes only the level parts, or when lifted only the upright one', () => {
  const by = new Vector2(20, -20);
  const changed = (lifted) =>
    draggedWind([5, 1.23, 2], ABOVE, by, lifted, 0.1).map((part, i) => part !== [5, 1.23, 2][i]);
  expect(changed(false)).toEqual([true, false, true]);
  expect(changed(true)).toEqual([false, true, false]);
});

it('reads and keys the wind on a frame, and shows none that cannot be read', () => {
  const keys = [1, 11].map((frame) => ({ frame, value: [frame, 0, 0] }));
  const document = { wind: { velocity: { keys } } };
  expect(windOnFrame(document, 6)).toEqual([6, 0, 0]);
  setWindOnFrame(document, 6, [0, 0, 2]);
  expect(document.wind.velocity.keys).toEqual([keys[0], { frame: 6, value: [0, 0, 2] }, keys[1]]);
  expect([{}, { wind: {} }, { wind: { velocity: 'fast' } }].map((each) => windOnFrame(each, 1))).toEqual([
    null,
    [0, 0, 0],
    null,
  ]);
});
