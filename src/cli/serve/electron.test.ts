import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { WINDOW_READY } from '../../jobs/studio/launch.ts';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { ElectronUnavailable, runElectron } from './electron.ts';

const LAUNCH = { node: 'a node', scene: 'a scene', options: { threads: 3 } };

/** A project whose `electron` package has `install` in place of its downloader. */
function projectWith(install: string): string {
  const root = temporaryFolder();
  const folder = join(root, 'node_modules', 'electron');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'install.js'), install);
  return root;
}

/** A downloader that leaves a shell script as the program, and fails if it is run twice. */
const downloaderOf = (script: string): string => `
  const fs = require('node:fs');
  process.chdir(__dirname);
  fs.mkdirSync('dist');
  fs.writeFileSync('dist/electron', ${JSON.stringify(`#!/bin/sh\n${script}`)}, { mode: 0o755 });
  fs.writeFileSync('path.txt', 'electron');`;

describe.skipIf(process.platform === 'win32')('runElectron', () => {
  beforeEach(() => {
    vi.stubEnv('DISPLAY', ':unused').stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '');
    vi.spyOn(console, 'error').mockImplementation(() => {});
  });
  afterEach(() => void vi.unstubAllEnvs().restoreAllMocks());

  test('downloads once, and hands the launch over', async () => {
    const root = projectWith(downloaderOf(`printf %s "$PLIANT_LAUNCH" > "$0.launch"; echo '${WINDOW_READY}'`));
    expect([await runElectron(LAUNCH, root), await runElectron(LAUNCH, root)]).toEqual([0, 0]);
    expect(JSON.parse(readFileSync(join(root, 'node_modules/electron/dist/electron.launch'), 'utf8'))).toEqual(LAUNCH);
  });

  test.each([
    [0, true],
    [1000, false],
  ])('for user %i, the sandbox is off: %s', async (user, off) => {
    vi.spyOn(process, 'getuid').mockReturnValue(user);
    const root = projectWith(downloaderOf(`echo "$@" > "$0.args"; echo '${WINDOW_READY}'`));
    await runElectron(LAUNCH, root);
    expect(readFileSync(join(root, 'node_modules/electron/dist/electron.args'), 'utf8').includes('--no-sandbox')).toBe(
      off,
    );
  });

  test('an override is never downloaded over', async () => {
    const root = projectWith(downloaderOf(''));
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', root);
    await expect(runElectron(LAUNCH, root)).rejects.toThrow(/did not start.*ENOENT/);
    expect(existsSync(join(root, 'node_modules/electron/dist'))).toBe(false);
  });

  test.each([
    ['throw new TypeError("fetch failed")', /could not be downloaded \(TypeError: fetch failed\)/],
    [downloaderOf('echo "libnss3.so is missing" >&2; exit 127'), /before its window opened \(127\).*libnss3/s],
  ])('says why it cannot run (%#)', async (install, reason) => {
    const error = await runElectron(LAUNCH, projectWith(install)).catch((error) => error);
    expect(error).toBeInstanceOf(ElectronUnavailable);
    expect(error.message).toMatch(reason);
  });

  test('a crash after the window opened is a failure, not a reason to serve', async () => {
    expect(await runElectron(LAUNCH, projectWith(downloaderOf(`echo '${WINDOW_READY}'; exit 9`)))).toBe(1);
  });

  test.runIf(process.platform === 'linux')('needs a display', async () => {
    vi.stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '');
    await expect(runElectron(LAUNCH, projectWith(''))).rejects.toThrow('no display');
  });
});
