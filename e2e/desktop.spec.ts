import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { test as base, type ElectronApplication, expect } from 'playwright/test';
import type { StudioOptions } from '../src/jobs/studio/launch.ts';
import { driveApp } from '../tools/drive-app.js';
import { inspect, isRunning, workersUnder } from './command-line.ts';
import { FAR_END, SHEET, SHEET_VERTICES, sheetOnBall, writeScene } from './scenes.ts';
import { StudioPage } from './studio-page.ts';

type Open = (scene?: string, options?: StudioOptions) => Promise<{ app: ElectronApplication; studio: StudioPage }>;

const test = base.extend<{ open: Open }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  open: async ({}, use, info) => {
    const opened: Awaited<ReturnType<Open>>[] = [];
    await use(async (scene, options = {}) => {
      const env = { XDG_CACHE_HOME: info.outputPath('user-cache'), XDG_CONFIG_HOME: info.outputPath('user-config') };
      const launch = { scene, options: { backend: 'cpu' as const, threads: 1, ...options } };
      const { app, page } = await driveApp(launch, { width: 1000, height: 600, env });
      opened.push({ app, studio: new StudioPage(page) });
      return opened[opened.length - 1];
    });
    for (const { app } of opened) await app.close();
    expect(opened.flatMap(({ studio }) => studio.errors)).toEqual([]);
  },
});

/** Playwright cannot work the system's dialogs, so the user's choice is put in their place. */
const pickInDialogs = (app: ElectronApplication, path: string): Promise<void> =>
  app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
  }, path);

const clickMenu = (app: ElectronApplication, id: string): Promise<void> =>
  app.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id);

test('opens on drape in a sandbox, selects, and draws only on change', async ({ open }) => {
  const { app, studio } = await open();
  const { page } = studio;
  await expect(page).toHaveTitle(/drape/);
  await expect(studio.panel('Problems')).toContainText('None found');
  await expect(studio.button('Export…')).toBeDisabled();

  const plain = await studio.picture();
  await studio.panel('Objects').getByRole('button', { name: 'sheet' }).click();
  expect((await studio.picture()).equals(plain)).toBe(false);

  const draws = await page.evaluateHandle(() => {
    const counter = { calls: 0 };
    const { drawElements } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawElements = function (...args) {
      counter.calls++;
      drawElements.apply(this, args);
    };
    return counter;
  });
  await page.waitForTimeout(1000);
  expect(await draws.jsonValue()).toEqual({ calls: 0 });
  await page.keyboard.press('W');
  await expect.poll(async () => (await draws.jsonValue()).calls).toBeGreaterThan(0);

  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const unpicked = writeScene(test.info().outputPath('unpicked.pliant.json'), sheetOnBall(2));
  const reply = await page.evaluate((path) => window.pliant?.call('openFile', { path }), unpicked);
  expect(reply).toEqual({ error: expect.stringContaining('not picked') });

  await clickMenu(app, 'example:twist');
  await expect(page).toHaveTitle(/twist/);

  const address = page.url();
  await page.evaluate(() => {
    window.open('index.html');
    location.href = 'index.html';
  });
  await page.waitForTimeout(500);
  expect(app.windows().map((window) => window.url())).toEqual([address]);
});

test('scrubs during a run, stops, resumes, and outlives its worker', async ({ open }) => {
  const { app, studio } = await open(writeScene(test.info().outputPath('long.pliant.json'), sheetOnBall(FAR_END)));
  await studio.button('Simulate').click();
  await studio.solvedPast(10);
  await expect(studio.status).toContainText(/Newton iteration \d+.*left.*CPU: 1 thread/);

  await studio.page.getByLabel('Current frame').focus();
  await studio.solvedPast((await studio.shownFrame()) + 3);
  await studio.page.keyboard.type('2\n');
  await expect.poll(() => studio.shownFrame()).toBe(2);
  const early = await studio.picture();
  await studio.goTo(9);
  expect((await studio.picture()).equals(early)).toBe(false);
  await studio.goTo(2);
  expect((await studio.picture()).equals(early)).toBe(true);

  const stopMs = await studio.button('Stop').evaluate(async (button: HTMLElement) => {
    const began = performance.now();
    button.click();
    while (button.textContent === 'Stop') await new Promise((resolve) => setTimeout(resolve, 10));
    return performance.now() - began;
  });
  expect(stopMs).toBeLessThan(1000);
  const stoppedAt = await studio.cachedFrames();

  await studio.page.keyboard.press('ControlOrMeta+Enter');
  await expect(studio.panel('Log')).toContainText(`Resuming after frame ${stoppedAt}.`);
  await studio.solvedPast(stoppedAt + 2);

  process.kill(workersUnder(app.process().pid)[0], 'SIGKILL');
  await expect(studio.page.getByRole('alert')).toContainText('The worker ended unexpectedly (SIGKILL)');
  const killedAt = await studio.cachedFrames();
  expect(killedAt).toBeGreaterThan(stoppedAt);
  await studio.button('Simulate').click();
  await expect(studio.panel('Log')).toContainText(`Resuming after frame ${killedAt}.`);
  await expect(studio.page.getByRole('alert')).toBeHidden();

  await studio.solvedPast(killedAt + 1);
  const [worker] = workersUnder(app.process().pid);
  expect(isRunning(worker)).toBe(true);
  await app.close();
  await expect.poll(() => isRunning(worker), { timeout: 2000 }).toBe(false);
});

test('fills the timeline, plays, and exports files that read back', async ({ open }) => {
  const at = (name: string): string => test.info().outputPath('My Shots', '布 é', name);
  const scene = writeScene(at('shot.pliant.json'), sheetOnBall(FAR_END));
  const { app, studio } = await open(scene, { set: ['time.end=12'], cache: at('elsewhere') });
  const { page } = studio;
  await expect(studio.panel('Objects')).toContainText(SHEET);
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('12 of 12 frames cached');
  await expect.poll(() => studio.shownFrame()).toBe(12);
  expect([existsSync(at('elsewhere')), existsSync(at('shot.cache'))]).toEqual([true, false]);

  const track = await page.getByRole('slider', { name: 'Playhead' }).boundingBox();
  if (!track) throw new Error('The timeline is not on screen');
  await page.mouse.move(track.x + 2, track.y + 10);
  await page.mouse.down();
  await page.mouse.move(track.x + (5.5 / 12) * track.width, track.y - 50, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => studio.shownFrame()).toBe(6);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => studio.shownFrame()).toBe(5);
  await studio.button('Loop').click();
  await page.keyboard.press('Space');
  await expect.poll(() => studio.shownFrame()).toBe(12);
  await expect(studio.button('Play')).toBeVisible();

  await pickInDialogs(app, at('out'));
  await clickMenu(app, 'export');
  await page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await expect(studio.panel('Log')).toContainText(`Exported frames 1 to 12 to ${at('out.abc')}`);
  expect(inspect(at('out.abc'))).toMatchObject([{ vertices: SHEET_VERTICES, frames: 12 }]);

  await pickInDialogs(app, at('frames/out.obj'));
  await studio.button('Export…').click();
  await page.getByLabel('OBJ sequence').check();
  await page.getByLabel('Include colliders').check();
  await page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await expect(studio.panel('Log')).toContainText('out.####.obj');
  expect(readdirSync(dirname(at('frames/out.obj')))).toHaveLength(12);
  expect(inspect(at('frames/out.0012.obj')).map(({ name }) => name)).toEqual([
    expect.stringContaining('sheet'),
    'ball',
  ]);

  await studio.button('Reload Scene').click();
  await expect(studio.panel('Log')).not.toContainText('Exported');
  await expect(studio.status).toContainText('12 of 12 frames cached');
});

test('says what is wrong with a scene, and opens it once mended', async ({ open }) => {
  const file = test.info().outputPath('bad.pliant.json');
  const { app, studio } = await open();
  const alert = studio.page.getByRole('alert');
  await pickInDialogs(app, writeScene(file, sheetOnBall(3, { material: { fricton: 1 } })));
  await studio.button('Open…').click();
  await expect(alert).toContainText(/bad\.pliant\.json.*fricton.*friction/);
  await expect(studio.button('Simulate')).toBeDisabled();

  writeScene(file, sheetOnBall(3, { transform: { position: [0, 0.3, 0] } }));
  await alert.getByRole('button', { name: 'Reload Scene' }).click();
  await expect(studio.panel('Problems')).toContainText(/cross/);
  await expect(studio.page.locator('canvas')).toBeVisible();
  await studio.button('Simulate').click();
  await expect(alert).toContainText(/cross/);

  writeScene(file, sheetOnBall(3));
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('3 of 3 frames cached');
  await expect(studio.panel('Problems')).toContainText('None found');
});
