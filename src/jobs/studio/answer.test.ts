import { expect, test, vi } from 'vitest';
import { answer } from './answer.ts';

test('hands valid arguments to the handler, and its result back', async () => {
  const frame = ({ cacheId, frame }) => Float32Array.of(cacheId, frame);
  expect(await answer({ frame }, 'frame', { cacheId: 2, frame: -3 })).toEqual({ result: Float32Array.of(2, -3) });
});

test.each([
  ['frame', { cacheId: 1, frame: 1.5 }],
  ['frame', { cacheId: 1, frame: '../1' }],
  ['frame', { cacheId: 1, frame: 1, extra: true }],
  ['frame', undefined],
  ['openFile', { path: 'a\0b' }],
  ['openFile', { path: '' }],
  ['pickScene', {}],
  ['constructor', {}],
  [['frame'], { cacheId: 1, frame: 1 }],
])('refuses %j with %j', async (name, args) => {
  const handler = vi.fn();
  expect(await answer({ frame: handler, openFile: handler }, name, args)).toHaveProperty('error');
  expect(handler).not.toHaveBeenCalled();
});

test('turns a failure into its message', async () => {
  expect(await answer({ reload: () => Promise.reject(new Error('no luck')) }, 'reload', {})).toEqual({
    error: 'no luck',
  });
});
