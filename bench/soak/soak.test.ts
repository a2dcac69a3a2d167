import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { soakScene } from './run.ts';
import { randomScene } from './scenes.ts';

it('makes the same scene from the same seed, and another from the next of its kind', () => {
  expect(randomScene(7)).toEqual(randomScene(7));
  expect(randomScene(13).kind).toBe(randomScene(7).kind);
  expect(randomScene(13).document).not.toEqual(randomScene(7).document);
});

it.each([2, 3, 4, 5, 6, 13])('runs seed %i into contact without a fault', async (seed) => {
  const folder = await mkdtemp(join(tmpdir(), 'pliant-soak-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const outcome = await soakScene(seed, 'cpu', folder, new AbortController().signal);
  expect(outcome.fault).toBeUndefined();
  expect(outcome.maxContacts).toBeGreaterThan(0);
});
