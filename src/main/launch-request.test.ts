import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { launchRequest } from './launch-request.ts';

const env = { PLIANT_LAUNCH: JSON.stringify({ node: 'other', scene: 'drape' }) };
const packaged = (...args) => launchRequest('carried', { argv: ['pliant', ...args], env });

test('only an app that the command line started takes its Node from the environment', () => {
  expect(launchRequest(undefined, { argv: ['electron', '.'], env })).toEqual({
    ...JSON.parse(env.PLIANT_LAUNCH),
    options: {},
  });
  expect(packaged()).toEqual({ node: 'carried', options: { backend: 'auto' } });
});

test("a packaged app finds the scene among Chromium's switches, as a path or an address", () => {
  const scene = resolve('a 布%.pliant.json');
  for (const given of [scene, pathToFileURL(scene).href]) {
    expect(packaged('--no-sandbox', '--backend', 'cpu', '--threads=2', given)).toEqual({
      node: 'carried',
      scene,
      options: { backend: 'cpu', threads: 2 },
    });
  }
  expect(() => packaged('--backend=cuda')).toThrow('--backend must be');
  expect(() => packaged('--threads', '0')).toThrow('--threads must be');
});
