import { mkdirSync } from 'node:fs';
import chromium from '@sparticuz/chromium';
import { test as base, expect } from 'playwright/test';
import { BROWSER_FLAGS } from '../tools/drive-app.js';
import { inspect, isRunning, processesUnder, type Running, startPliant, workersUnder } from './command-line.ts';
import { FAR_END, SHEET, SHEET_VERTICES, sheetOnBall, writeScene } from './scenes.ts';
import { StudioPage } from './studio-page.ts';

const test = base.extend<{ start: (args: string[], env?: NodeJS.ProcessEnv) => Running }>({
  launchOptions: [
    async ({ launchOptions }, use) =>
      use({ ...launchOptions, executablePath: await chromium.executablePath(), args: BROWSER_FLAGS }),
    { scope: 'worker' },
  ],
  viewport: { width: 1000, height: 600 },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  start: async ({}, use, info) => {
    const started: Running[] = [];
    const folder = info.outputPath('served');
    mkdirSync(folder, { recursive: true });
    await use((args, env) => {
      started.push(startPliant([...args, '--backend', 'cpu', '--threads', '1'], folder, env));
      return started[started.length - 1];
    });
    await Promise.all(started.map((pliant) => pliant.end()));
  },
});

const served = (...names: string[]): string => test.info().outputPath('served', ...names);

test('opens, simulates, scrubs and exports through in-page dialogs', async ({ page, start }) => {
  writeScene(served('shots', 'short.pliant.json'), sheetOnBall(8));
  const server = start(['serve']);
  const studio = new StudioPage(page);
  await page.goto(await server.firstLine);
  await expect(page).toHaveTitle(/drape/);

  await page.keyboard.press('ControlOrMeta+O');
  await studio.button('shots').click();
  await studio.button('short.pliant.json').dblclick();
  await expect(studio.panel('Objects')).toContainText(SHEET);
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('8 of 8 frames cached');

  await studio.goTo(2);
  const early = await studio.picture();
  await studio.goTo(8);
  expect((await studio.picture()).equals(early)).toBe(false);

  await studio.button('Export…').click();
  await page.getByLabel('Name').fill('../escaped');
  await studio.button('Export').click();
  await expect(page.getByRole('alert')).toContainText('outside the folder');
  await page.getByLabel('Name').fill('take');
  await page.keyboard.press('Enter');
  await expect(studio.panel('Log')).toContainText('Exported frames 1 to 8');
  expect(inspect(served('take.abc'))).toMatchObject([{ vertices: SHEET_VERTICES, frames: 8 }]);

  await page.reload();
  await expect(studio.status).toContainText('8 of 8 frames cached');
  await studio.button('Export…').click();
  await page.getByLabel('Name').fill('take');
  await expect(studio.button('Replace')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(studio.errors).toEqual([]);

  expect(await server.end()).toBe(0);
  await expect(page.getByRole('alert')).toContainText('connection');
});

test('refuses a missing token, a foreign Origin and a foreign Host', async ({ request, start }) => {
  const url = await start(['serve']).firstLine;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{64}\/$/);
  const statusOf = async (address: string, headers = {}): Promise<number> =>
    (await request.get(address, { headers })).status();
  expect(await statusOf(url)).toBe(200);
  expect(await statusOf(new URL(url).origin)).toBe(403);
  expect(await statusOf(url, { Origin: 'http://elsewhere.invalid' })).toBe(403);
  expect(await statusOf(url, { Host: 'elsewhere.invalid' })).toBe(403);
});

test('a worker does not outlive a server that is killed', async ({ page, start }) => {
  const server = start(['serve', writeScene(served('long.pliant.json'), sheetOnBall(FAR_END))]);
  const studio = new StudioPage(page);
  await page.goto(await server.firstLine);
  await studio.button('Simulate').click();
  await studio.solvedPast(3);
  const [worker] = workersUnder(server.child.pid);
  expect(isRunning(worker)).toBe(true);
  server.child.kill('SIGKILL');
  await expect.poll(() => isRunning(worker), { timeout: 2000 }).toBe(false);
});

test('with no command, falls back to serving and says why', async ({ page, start }) => {
  const pliant = start(['--set', 'time.end=7', '--json'], { ELECTRON_OVERRIDE_DIST_PATH: served('no-electron') });
  await page.goto(JSON.parse(await pliant.firstLine).url);
  expect(pliant.messages()).toMatch(/The desktop app cannot run here: Electron did not start.*no-electron/);
  await expect(page).toHaveTitle(/drape/);
  await expect(page.getByRole('slider', { name: 'Playhead' })).toHaveAttribute('aria-valuemax', '7');
});

test('with no command, starts the desktop app where it can', async ({ start }) => {
  const pliant = start([], { XDG_CONFIG_HOME: served('user-config') });
  const pages = (): number[] => processesUnder(pliant.child.pid, '--type=renderer');
  await expect.poll(pages).toHaveLength(1);
  const [page] = pages();
  expect(await pliant.end()).toBe(0);
  await expect.poll(() => isRunning(page)).toBe(false);
  expect(pliant.messages()).not.toContain('cannot run');
});
