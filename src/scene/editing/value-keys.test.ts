import { expect, it } from 'vitest';
import { keyedFrames, moveKeys, removeKeys } from './keys.ts';

const keys = (...frames) => ({ keys: frames.map((frame) => ({ frame, value: frame / 10 })) });
const documentOf = () => ({
  wind: { turbulence: keys(2) },
  objects: [
    {
      name: 'ball',
      type: 'collider',
      material: { friction: keys(3, 5) },
      motion: { keys: [{ frame: 1 }, { frame: 5 }] },
    },
    { name: 'sheet', type: 'cloth', material: { damping: { keys: [{ frame: 'x' }] }, friction: { keys: 3 } } },
  ],
});

it("lists value keys among the motion's, the wind's for no selection, and none that cannot be read", () => {
  const framesOf = (...names) => Object.fromEntries(keyedFrames(documentOf(), names));
  expect([framesOf('ball'), framesOf(), framesOf('sheet')]).toEqual([{ 1: false, 3: null, 5: false }, { 2: null }, {}]);
});

it('moves all keys of a frame together, past others but never onto one', () => {
  const document = documentOf();
  moveKeys(document, ['ball'], 5, 3);
  expect(document).toEqual(documentOf());
  moveKeys(document, ['ball'], 5, 2);
  expect(document.objects[0]).toMatchObject({
    material: { friction: { keys: [{ frame: 2, value: 0.5 }, { frame: 3 }] } },
    motion: { keys: [{ frame: 1 }, { frame: 2 }] },
  });
});

it("leaves a field that loses its last key with that key's value", () => {
  const document = documentOf();
  for (const frame of [5, 3]) removeKeys(document, ['ball'], frame);
  expect(document.objects[0]).toMatchObject({ material: { friction: 0.3 }, motion: { keys: [{ frame: 1 }] } });
});
