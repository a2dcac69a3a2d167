import { expect, onTestFinished, test, vi } from 'vitest';
import { request } from '../../bridge/bridge.ts';
import { usePlayback } from '../../playback/playback.ts';
import { useStudio } from '../../state/studio.ts';
import { feedPictures } from './feed.ts';
import { gridFor } from './grid.ts';
import { addTile, pictures } from './tiles.ts';

vi.mock('../../bridge/bridge.ts', () => ({ request: vi.fn() }));

const MB = 2 ** 20;

test('a row stands for one value where that fits, and a page ends with a row', () => {
  const size = { width: 730, height: 460 };
  expect(gridFor(6, 3, size)).toEqual({ columns: 3, rows: 2, perPage: 6 });
  expect(gridFor(6, 2, size)).toEqual({ columns: 2, rows: 3, perPage: 6 });
  expect(gridFor(4, 4, size)).toEqual({ columns: 2, rows: 2, perPage: 4 });
  expect(gridFor(40, 2, size).perPage).toBe(8);
  expect(gridFor(40, 20, size).perPage).toBe(9);
  expect(gridFor(5, 5, { width: 0, height: 0 }).perPage).toBe(1);
});

test('runs hold their last frame, fail alone, and share one budget', async () => {
  const fetched: string[] = [];
  vi.mocked(request).mockImplementation(async (name, { takeId, frame }) => {
    if (name === 'wedgeScene') return {};
    if (takeId === 3) throw new Error('damaged');
    fetched.push(`${takeId} ${frame}`);
    return new Float32Array(MB / 4);
  });
  useStudio.setState({ preferences: { layout: {}, recent: [], frameBudget: 4 } });
  for (const [id, lastFrame] of [
    [1, 9],
    [2, 2],
    [3, 9],
  ])
    addTile({ element: null, take: { id, firstFrame: 1, lastFrame, endFrame: 9 } });
  onTestFinished(feedPictures());
  const goTo = async (frame: number) => {
    usePlayback.setState({ frame });
    await vi.waitUntil(() => pictures.getState().byTake.get(1)?.frame === frame, { interval: 1 });
  };

  for (const frame of [1, 2, 3, 4, 5, 6]) await goTo(frame);
  expect([...pictures.getState().byTake.values()]).toMatchObject([{ frame: 6 }, { frame: 2 }, { fault: 'damaged' }]);
  fetched.length = 0;
  for (const frame of [5, 4, 3, 1]) await goTo(frame);
  expect(fetched).toEqual(['1 1', '2 1']);
});
