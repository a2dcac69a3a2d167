import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect } from 'playwright/test';
import { WINDOW_READY } from '../../src/jobs/studio/launch.ts';
import { BROWSER_FLAGS } from '../../tools/drive-app.js';
import { sheetOnBall, writeScene } from '../scenes.ts';
import { StudioPage } from '../studio-page.ts';
import { type Outside, ROOT, test } from './outside.ts';

/** The fuses shut the door that Playwright takes into Electron, so the page is reached as a Chromium's. */
async function withApp(
  { folder, env }: Outside,
  args: string[],
  use: (studio: StudioPage) => Promise<void>,
): Promise<void> {
  const flags = ['--no-sandbox', '--remote-debugging-port=0', ...BROWSER_FLAGS];
  const app = spawn(join(folder, 'app', 'pliant'), [...flags, ...args], {
    // Were its fuse not set, the second would make a Node of it.
    env: { ...env, PATH: '/nowhere', ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(app, 'exit');
  let said = '';
  for (const stream of [app.stdout, app.stderr]) stream.on('data', (text) => (said += text));
  try {
    await expect.poll(() => said).toContain(WINDOW_READY);
    const [context] = (await chromium.connectOverCDP(String(/ws:\S+/.exec(said)), { noDefaults: true })).contexts();
    const studio = new StudioPage(context.pages()[0]);
    await use(studio);
    expect(studio.errors).toEqual([]);
  } finally {
    app.kill('SIGKILL');
    await exited;
  }
}

test('the packaged app', async ({ outside }) => {
  const { folder, run } = outside;
  await run('npm', ['run', 'package', '--', '--dir'], ROOT);
  cpSync(join(ROOT, 'dist', 'linux-unpacked'), join(folder, 'app'), { recursive: true });

  for (const backend of ['cpu', 'gpu']) {
    await test.step(`opens the scene that it is given, and simulates on the ${backend}`, async () => {
      const scene = writeScene(join(folder, `on ${backend}.pliant.json`), sheetOnBall(7));
      await withApp(outside, [`--backend=${backend}`, scene], async (studio) => {
        await expect(studio.page).toHaveTitle(new RegExp(`on ${backend}`));
        await studio.button('Simulate').click();
        await expect(studio.status).toContainText('7 of 7 frames cached', { timeout: 120_000 });
        await studio.goTo(7);
        await studio.page.screenshot({ path: test.info().outputPath(`${backend}.png`) });
      });
      const command = ['app/resources/pliant/bin/pliant.js', 'sim', scene, '--json'];
      const { stdout } = await run(join(folder, 'app/resources/node'), command);
      expect(JSON.parse(stdout)).toMatchObject({ backend, frames: 7, steps: 0 });
    });
  }

  await test.step('takes scenes on the desktop, and leaves other JSON alone', async () => {
    await run(join(folder, 'app', 'add-to-desktop.sh'), []);
    await run('desktop-file-validate', ['data/applications/pliant.desktop']);
    const data = (path: string): string => readFileSync(join(folder, 'data', path), 'utf8');
    expect(data('mime/globs2').match(/^\d.*/gm)).toEqual(['50:application/x-pliant+json:*.pliant.json']);
    expect(data('applications/mimeinfo.cache')).toContain('application/x-pliant+json=pliant.desktop;');
  });
});
