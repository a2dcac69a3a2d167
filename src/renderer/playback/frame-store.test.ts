import { expect, test, vi } from 'vitest';
import { FrameStore } from './frame-store.ts';

test('fetches a frame once, and over its budget forgets the least recently used', async () => {
  const fetchFrame = vi.fn(async (frame: number) => Float32Array.of(frame));
  const store = new FrameStore(fetchFrame, 8);
  await Promise.all([store.get(1), store.get(1)]);
  for (const frame of [2, 1, 3, 1, 2]) expect(await store.get(frame)).toEqual(Float32Array.of(frame));
  expect(fetchFrame.mock.calls.flat()).toEqual([1, 2, 3, 2]);
});

test('asks again for a frame that was missing or failed', async () => {
  const fetchFrame = vi.fn().mockResolvedValueOnce(null).mockRejectedValueOnce(new Error('damaged'));
  const store = new FrameStore(fetchFrame.mockResolvedValue(Float32Array.of(1)));
  expect(await store.get(1)).toBeNull();
  await expect(store.get(1)).rejects.toThrow('damaged');
  expect(await store.get(1)).toEqual(Float32Array.of(1));
});
