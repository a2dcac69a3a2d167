import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { type ElectronApplication, expect } from 'playwright/test';
import { isRunning, processesUnder } from './command-line.ts';
import { at, type Opened, test } from './fixture.ts';
import { FAR_END, SHEET, sheetOnBall, writeScene } from './scenes.ts';

function autosaves(): string[] {
  const folder = test.info().outputPath('user-config', 'pliant', 'autosaves');
  const files = (existsSync(folder) ? readdirSync(folder) : []).map((id) => `${folder}/${id}/autosave.json`);
  return files.filter(existsSync).map((file) => readFileSync(file, 'utf8'));
}

/** Kills the program that owns the workers, and sees them all go. */
async function kill({ pid }: Opened, roles: string[]): Promise<void> {
  const workers = roles.flatMap((role) => processesUnder(pid, `pliant-${role}`));
  expect(workers).toHaveLength(roles.length);
  process.kill(pid as number, 'SIGKILL');
  await expect.poll(() => workers.filter(isRunning)).toEqual([]);
}

/** Playwright has no hold on a page that has crashed, so the main process looks at the one that takes its place. */
async function killPage(app: ElectronApplication): Promise<() => Promise<string>> {
  await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    return new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()));
  });
  return () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.title + document.body.innerText'),
    );
}

test('a killed page comes back, and an app that is killed during a run offers its edits again, and the run resumes', async ({
  desktop,
}) => {
  const file = writeScene(at('<i>shot.pliant.json'), sheetOnBall(FAR_END));
  const saved = readFileSync(file, 'utf8');
  const first = await desktop(file);
  await first.studio.row(SHEET).click();
  await first.studio.enter('Position Y', '0.8');
  await first.studio.button('Simulate').click();
  await first.studio.solvedPast(4);
  await expect.poll(autosaves).toEqual([expect.stringContaining('0.8')]);
  await expect.poll(await killPage(first.app)).toMatch(/^• <i>shot.*Solving frame/s);
  await kill(first, ['worker', 'builder', 'checker']);
  expect(readFileSync(file, 'utf8')).toBe(saved);

  const { app, studio } = await desktop();
  await expect(studio.panel('Notices')).toContainText('<i>shot has unsaved changes');
  await studio.button('Recover').click();
  await expect(studio.page).toHaveTitle(/^• <i>shot/);
  const cached = await studio.cachedFrames();
  expect(cached).toBeGreaterThanOrEqual(4);
  await studio.button('Simulate').click();
  await expect(await studio.log()).toContainText(`Resuming after frame ${cached}.`);

  const closed = app.waitForEvent('close');
  await app.evaluate(({ BrowserWindow, dialog }) => {
    const dontSave = 1;
    dialog.showMessageBox = async () => ({ response: dontSave, checkboxChecked: false });
    BrowserWindow.getAllWindows()[0].close();
  });
  await closed;
  expect([autosaves(), readFileSync(file, 'utf8')]).toEqual([[], saved]);
});

test('a server that is killed offers an untitled scene again, with its frames', async ({ browserHost }) => {
  const first = await browserHost();
  await first.studio.button('New Scene').click();
  await first.studio.add('Solid Box');
  await first.studio.button('Simulate').click();
  await expect.poll(() => first.studio.shownFrame()).toBeGreaterThan(2);
  await expect.poll(autosaves).toEqual([expect.stringContaining('solid')]);
  await kill(first, ['builder', 'checker']);
  await first.quit();

  const { studio, choose } = await browserHost();
  await studio.button('Recover').click();
  expect(await studio.cachedFrames()).toBeGreaterThan(2);
  await choose(at('kept.pliant.json'), () => studio.page.keyboard.press('Control+S'));
  await expect.poll(autosaves).toEqual([]);

  writeScene(at('kept.pliant.json'), sheetOnBall(3));
  await expect(studio.panel('Notices')).toContainText('kept has changed on disk');
  await studio.button('Reload').click();
  await expect(studio.row(SHEET)).toBeVisible();
  await expect(studio.panel('Notices')).toBeHidden();
});
