import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { processesUnder } from './command-line.ts';
import { at, test } from './fixture.ts';
import { sheetOnBall, writeScene } from './scenes.ts';
import { StudioPage } from './studio-page.ts';

const THEIRS = '{ "version": 1, "objects": [] }';
const textOf = (file: string): string => readFileSync(file, 'utf8');

test('Save asks about a file that changed on disk, and every tab shows what it would write', async ({
  browserHost,
  context,
}) => {
  const file = writeScene(at('shot.pliant.json'), sheetOnBall(3));
  const { studio, server } = await browserHost(file);
  const { page } = studio;
  await studio.add('Group');
  writeFileSync(file, THEIRS);
  await page.keyboard.press('Control+S');
  await expect(page.getByRole('dialog')).toContainText('shot has changed on disk');
  await studio.button('Cancel').click();
  expect(textOf(file)).toBe(THEIRS);
  await page.keyboard.press('Control+S');
  await studio.button('Overwrite').click();
  await expect.poll(() => textOf(file)).toContain('Group');

  const other = new StudioPage(await context.newPage());
  await other.page.goto(page.url());
  await expect(other.row('Group')).toBeVisible();
  await other.add('Group');
  await expect(studio.row('Group 2')).toBeVisible();
  await other.page.close();

  await server.end();
  await expect(page.getByText('was lost').first()).toBeVisible();
  await studio.add('Group');
  await expect(page.getByRole('treeitem', { name: /^Group/ })).toHaveCount(2);
});

test('closing the desktop window saves beside a file that changed on disk', async ({ desktop }) => {
  const file = writeScene(at('shot.pliant.json'), sheetOnBall(3));
  const { app, studio, choose } = await desktop(file);
  await studio.add('Group');
  await expect(studio.page).toHaveTitle(/^• /);
  writeFileSync(file, THEIRS);
  const closed = app.waitForEvent('close');
  await choose(at('mine.pliant.json'), () =>
    app.evaluate(({ BrowserWindow, dialog }) => {
      dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
      BrowserWindow.getAllWindows()[0].close();
    }),
  );
  await closed;
  expect(textOf(file)).toBe(THEIRS);
  expect(textOf(at('mine.pliant.json'))).toContain('Group');
});

test('leaving the scene asks before it cancels an export', async ({ desktop }) => {
  const { app, studio, choose, pid } = await desktop(writeScene(at('shot.pliant.json'), sheetOnBall(2)));
  const { page } = studio;
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('2 of 2 frames cached');
  await expect(studio.button('Simulate')).toBeVisible();
  // The export's worker is paused as it starts, so that it is still running whenever the test looks.
  await app.evaluate(() => {
    const children = process.getBuiltinModule('child_process');
    const { spawn } = children;
    children.spawn = ((...args: Parameters<typeof spawn>) => {
      children.spawn = spawn;
      const child = spawn(...args);
      child.kill('SIGSTOP');
      return child;
    }) as typeof spawn;
  });
  await page.keyboard.press('Control+E');
  await choose(at('out.abc'), () => page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click());
  await studio.button('Hide').click();
  await expect.poll(() => processesUnder(pid, 'worker')).toHaveLength(1);
  const [worker] = processesUnder(pid, 'worker');
  try {
    await page.keyboard.press('Control+N');
    await expect(page.getByRole('dialog')).toContainText('out.abc is still being exported');
    await studio.button('Cancel').click();
    const asked = app.evaluate(
      ({ BrowserWindow, dialog }) =>
        new Promise((resolve) => {
          dialog.showMessageBox = async (...args: unknown[]) => {
            resolve(args[1]);
            return { response: 1, checkboxChecked: false };
          };
          BrowserWindow.getAllWindows()[0].close();
        }),
    );
    expect(await asked).toMatchObject({ message: 'out.abc is still being exported' });
  } finally {
    process.kill(worker, 'SIGCONT');
  }
  await expect.poll(() => existsSync(at('out.abc'))).toBe(true);
});
