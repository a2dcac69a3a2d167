import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ElectronApplication, expect } from 'playwright/test';
import { inspect, isRunning, processesUnder, workersUnder } from './command-line.ts';
import { at, test } from './fixture.ts';
import { FAR_END, SHEET, SHEET_VERTICES, sheetOnBall, writeScene } from './scenes.ts';

/** The menu follows the page's state a little later. */
async function clickMenu(app: ElectronApplication, id: string): Promise<void> {
  const isEnabled = () => app.evaluate(({ Menu }, id) => Menu.getApplicationMenu()?.getMenuItemById(id)?.enabled, id);
  await expect.poll(isEnabled).toBe(true);
  await app.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id);
}

test('opens on the start screen, in a sandbox', async ({ desktop }) => {
  const { app, studio } = await desktop();
  const { page } = studio;
  await expect(studio.button('New Scene')).toBeVisible();

  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const unpicked = writeScene(at('unpicked.pliant.json'), sheetOnBall(2));
  const reply = await page.evaluate((path) => window.pliant?.call('openFile', { path }), unpicked);
  expect(reply).toEqual({ error: expect.stringContaining('not picked') });

  await clickMenu(app, 'example:twist');
  await expect(page).toHaveTitle(/twist/);

  const refusals = await page.evaluate(async () => ({
    notifications: await Notification.requestPermission(),
    webview: 'loadURL' in document.createElement('webview'),
    bridge: Object.keys(window.pliant ?? {}),
    wrongArguments: await window.pliant?.call('simulate', { fresh: 'yes' } as never),
  }));
  expect(refusals).toEqual({
    notifications: 'denied',
    webview: false,
    bridge: ['host', 'call', 'deliver', 'subscribe'],
    wrongArguments: { error: expect.stringContaining('wrong arguments') },
  });

  const address = page.url();
  await page.evaluate(() => {
    window.open('index.html');
    location.href = 'index.html';
  });
  await page.waitForTimeout(500);
  expect(app.windows().map((window) => window.url())).toEqual([address]);

  const urls = { address, file: pathToFileURL(unpicked).href };
  const preload = fileURLToPath(new URL('../out/preload/index.cjs', import.meta.url));
  const inAnotherWindow = await app.evaluate(
    async ({ BrowserWindow }, { address, file, preload }) => {
      const { webContents } = new BrowserWindow({ show: false, webPreferences: { preload } });
      await webContents.loadURL(address);
      const reply = await webContents.executeJavaScript('pliant.call("state", {})');
      return [reply, await webContents.loadURL(file).catch(({ code }) => code)];
    },
    { ...urls, preload },
  );
  expect(inAnotherWindow).toEqual([{ error: 'Only the Pliant window may ask this' }, 'ERR_BLOCKED_BY_CLIENT']);
});

test('scrubs during a run, stops, resumes, and outlives its worker', async ({ desktop }) => {
  const { app, studio } = await desktop(writeScene(at('long.pliant.json'), sheetOnBall(FAR_END)));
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

  await studio.button('Stop').click();
  const stoppedAt = await studio.cachedFrames();

  await studio.page.keyboard.press('ControlOrMeta+Enter');
  await expect(await studio.log()).toContainText(`Resuming after frame ${stoppedAt}.`);
  await studio.solvedPast(stoppedAt + 2);

  process.kill(workersUnder(app.process().pid)[0], 'SIGKILL');
  await expect(studio.page.getByRole('alert')).toContainText('The worker ended unexpectedly (SIGKILL)');
  const killedAt = await studio.cachedFrames();
  expect(killedAt).toBeGreaterThan(stoppedAt);
  await studio.button('Simulate').click();
  await expect(await studio.log()).toContainText(`Resuming after frame ${killedAt}.`);
  await expect(studio.page.getByRole('alert')).toBeHidden();

  await studio.solvedPast(killedAt + 1);
  const [worker] = workersUnder(app.process().pid);
  expect(isRunning(worker)).toBe(true);
  await app.close();
  await expect.poll(() => isRunning(worker)).toBe(false);
});

test('edits outlive the worker that builds them', async ({ desktop }) => {
  const { studio, pid } = await desktop(writeScene(at('shot.pliant.json'), sheetOnBall(3)));
  await studio.row(SHEET).click();
  await studio.enter('Name', 'cape');
  await expect(studio.tab('Problems')).toContainText('No problems found');
  process.kill(processesUnder(pid, 'pliant-builder')[0], 'SIGKILL');
  await expect(studio.page.getByRole('alert')).toContainText('ended unexpectedly');

  await studio.enter('Position Y', '0.3');
  await expect(studio.tab('Problems')).toContainText(/cross/);
  await expect(studio.row('cape')).toBeVisible();
  await studio.button('Simulate').click();
  await expect(studio.page.getByRole('alert')).toContainText(/cannot be simulated.*cross/);
  await studio.page.keyboard.press('ControlOrMeta+Z');
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('3 of 3 frames cached');
});

test('fills the timeline, plays, and exports chosen objects and frames', async ({ desktop }) => {
  const shots = (name: string): string => at('My Shots', '布 é', name);
  const scene = writeScene(shots('shot.pliant.json'), sheetOnBall(FAR_END));
  const { app, studio, choose } = await desktop(scene, { set: ['time.end=12'], cache: shots('elsewhere') });
  const { page } = studio;
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('12 of 12 frames cached');
  await expect.poll(() => studio.shownFrame()).toBe(12);
  expect([existsSync(shots('elsewhere')), existsSync(shots('shot.cache'))]).toEqual([true, false]);

  await studio.goTo(6);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => studio.shownFrame()).toBe(5);
  await studio.button('Loop').click();
  await page.keyboard.press('Space');
  await expect.poll(() => studio.shownFrame()).toBe(12);
  await expect(studio.button('Play')).toBeVisible();

  await clickMenu(app, 'export');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('OBJ sequence').check();
  await dialog.getByLabel('ball').check();
  await dialog.getByLabel('First frame').fill('9');
  await choose(shots('frames/out.obj'), () => dialog.getByRole('button', { name: 'Export…' }).click());
  await expect(dialog).toContainText('The export is done');
  expect(readdirSync(dirname(shots('frames/out.obj')))).toHaveLength(4);
  expect(inspect(shots('frames/out.0012.obj'))).toMatchObject([
    { name: expect.stringContaining('sheet'), vertices: SHEET_VERTICES },
    { name: 'ball' },
  ]);
});

test('says why a scene cannot be opened, and opens it once mended', async ({ desktop }) => {
  const file = writeScene(at('bad.pliant.json'), { version: 99, objects: [] });
  const { studio, choose } = await desktop();
  const alert = studio.page.getByRole('alert');
  await choose(file, () => studio.button('Open…').click());
  await expect(alert).toContainText(/version 99.*Update Pliant/);

  writeScene(file, sheetOnBall(3, { material: { fricton: 1 } }));
  await alert.getByRole('button', { name: /Reload/ }).click();
  await expect(studio.tab('Problems')).toContainText(/fricton.*friction/);
  await expect(studio.button('Simulate')).toBeDisabled();
  await studio.row(SHEET).click();
  await studio
    .tab('Inspector')
    .getByRole('button', { name: /^Remove/ })
    .click();
  await expect(studio.tab('Problems')).toContainText('No problems found');
  await expect(studio.button('Simulate')).toBeEnabled();
});

test('opens the scenes that macOS hands over, and minds unsaved work', async ({ desktop }) => {
  const { app, studio } = await desktop();
  const handOver = (name: string) =>
    app.evaluate(
      ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
      writeScene(at(`${name}.pliant.json`), sheetOnBall(2)),
    );
  await handOver('first');
  await expect(studio.page).toHaveTitle(/first/);
  await studio.row('ball').click();
  await studio.page.keyboard.press('Delete');
  await expect(studio.row('ball')).toBeHidden();
  await handOver('second');
  await studio.button("Don't Save").click();
  await expect(studio.page).toHaveTitle(/second/);
});
