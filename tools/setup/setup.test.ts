import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../src/scene/testing/temporary-folder.ts';
import { dependenciesAreCurrent } from './dependencies.js';
import { fingerprint } from './fingerprint.js';
import { withLock } from './lock.js';
import { TARGETS } from './targets.js';

function write(root: string, path: string, content: unknown = ''): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), JSON.stringify(content));
}

test('the Node build goes by its sources, not by tests or the interface', () => {
  const root = temporaryFolder();
  const changes = (edit: () => void): boolean => {
    const before = fingerprint(root, TARGETS.node);
    edit();
    return fingerprint(root, TARGETS.node) !== before;
  };
  expect(changes(() => write(root, 'src/sim/step.wgsl'))).toBe(true);
  expect(changes(() => utimesSync(join(root, 'src/sim/step.wgsl'), 1, 1))).toBe(true);
  expect(changes(() => rmSync(join(root, 'src/sim/step.wgsl')))).toBe(true);
  for (const unused of ['src/sim/step.test.ts', 'src/sim/testing/scenes.ts', 'src/renderer/App.tsx']) {
    expect(changes(() => write(root, unused))).toBe(false);
  }
});

test('dependencies are stale when one is missing or has another version', () => {
  const root = temporaryFolder();
  const other = { version: '1.0.0', optional: true };
  write(root, 'package-lock.json', { packages: { '': {}, needed: { version: '2.0.0' }, other } });
  expect(dependenciesAreCurrent(root)).toBe(false);
  for (const version of ['1.0.0', '2.0.0']) {
    write(root, 'node_modules/.package-lock.json', { packages: { needed: { version } } });
    expect(dependenciesAreCurrent(root)).toBe(version === '2.0.0');
  }
});

test("waits for a living holder's lock, and takes over a dead one's", async () => {
  const root = temporaryFolder();
  const work = vi.fn();
  write(root, 'lock', process.pid);
  const done = withLock(join(root, 'lock'), work);
  await sleep(400);
  expect(work).not.toHaveBeenCalled();
  write(root, 'lock', spawnSync(process.execPath, ['--version']).pid);
  await done;
  expect([work.mock.calls.length, existsSync(join(root, 'lock'))]).toEqual([1, false]);
});
