// node tools/screenshot.js SCENE --out FILE.png [--frame N] [--size 1280x720] [--select OBJECT]
// Simulates the scene in the desktop app, unless it is cached, and photographs the window at that frame.
import { parseArgs } from 'node:util';
import { prepare } from './setup/prepare.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: 'screenshot.png' },
    frame: { type: 'string' },
    size: { type: 'string', default: '1280x720' },
    select: { type: 'string' },
  },
});
const [width, height] = values.size.split('x').map(Number);

await prepare(['node', 'app']);
const { driveApp } = await import('./drive-app.js');
const { app, page } = await driveApp({ scene: positionals[0], options: {} }, { width, height });
try {
  await page.getByRole('button', { name: 'Simulate', exact: true }).click();
  const finished = page.getByRole('log').getByText(/^Simulated up to|already has every frame/);
  await finished.or(page.getByRole('alert')).waitFor({ timeout: 0 });
  if (!(await finished.isVisible())) throw new Error(await page.getByRole('alert').innerText());
  await page.getByText(/frames cached/).waitFor();

  if (values.select)
    await page.getByRole('region', { name: 'Objects' }).getByTitle(values.select, { exact: true }).click();
  const field = page.getByLabel('Current frame');
  const frame = values.frame ?? (await field.inputValue());
  await field.fill(frame);
  await field.blur();
  await page.getByText(`Frame ${frame}`, { exact: true }).waitFor();
  await page.keyboard.press('A');
  await page.mouse.move(width / 2, height / 2);
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  await page.screenshot({ path: values.out });
} finally {
  await app.close();
}
