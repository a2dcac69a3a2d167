import { expect, it } from 'vitest';
import { at, cube, sheet, writeScene } from '../../testing/scenes.ts';
import { openStudio, privateUserCache } from '../testing/open-studio.ts';

it('checks what a window sends, leaves the scene and cache alone, and ends at an edit', async () => {
  privateUserCache();
  const block = cube({ type: 'collider', ...at(0, -1, 0) });
  const { studio, call, edit } = await openStudio(writeScene({ objects: [sheet(), block] }));
  const ended = call('live', { frame: 1, record: true });
  const { id } = studio.store.state.live;
  expect(await call('liveFrame', { id, after: 0 })).toMatchObject({ update: 1, frame: 1 });

  const grab = (vertex, goal) => call('grab', { id, hand: { vertex, goal } });
  await expect(grab(0, [0, Number.NaN, 0])).rejects.toThrow('wrong arguments');
  await expect(grab(-1, [0, 0, 0])).rejects.toThrow('wrong arguments');
  await expect(grab(25, [0, 0, 0])).rejects.toThrow('Only cloth and solids');
  await expect(grab(9999, [0, 0, 0])).rejects.toThrow('Only cloth and solids');
  await grab(0, [0, 1, 0]);
  expect((await call('liveFrame', { id, after: 4 })).positions[1]).toBeGreaterThan(0.02);
  expect(studio.store.state).toMatchObject({ dirty: false, cache: null });

  const waiting = call('liveFrame', { id, after: 1e6 });
  await edit((document) => Object.assign(document, { gravity: [0, 0, 0] }));
  expect([await ended, await waiting]).toEqual([null, null]);
  expect(studio.store.state).toMatchObject({ live: null, failure: null });
});
