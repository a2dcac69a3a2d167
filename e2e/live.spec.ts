import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { workersUnder } from './command-line.ts';
import { at, test } from './fixture.ts';
import { sheetOnBall, writeScene } from './scenes.ts';

test('live mode leaves the scene alone, and a recorded drag is one undo step', async ({ browserHost }) => {
  const file = writeScene(at('live.pliant.json'), sheetOnBall(3, { transform: { position: [0, 0.46, 0] } }));
  const { studio, pid } = await browserHost(file);
  const { page } = studio;
  await studio.button('Live').click();
  await expect.poll(() => studio.shownFrame()).toBeGreaterThan(5);
  await page.keyboard.press('Escape');
  await expect(page.getByTestId('shown-frame')).toHaveText('Frame 1');
  await expect.poll(() => workersUnder(pid)).toEqual([]);
  await expect(studio.button('Undo')).toBeDisabled();

  await page.keyboard.press('Shift+R');
  await expect(page.getByText('Grab to record from frame 1')).toBeVisible();
  const box = await studio.canvas.boundingBox();
  if (!box) throw new Error('The viewport is not on screen');
  await page.mouse.move(box.x + box.width / 2, box.y + 0.4 * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + 0.15 * box.height, { steps: 3 });
  await expect.poll(() => studio.shownFrame()).toBeGreaterThan(12);
  await page.mouse.up();
  await expect(page).toHaveTitle(/^• live/);

  await page.keyboard.press('ControlOrMeta+S');
  await expect(page).toHaveTitle(/^live/);
  const { time, objects } = JSON.parse(readFileSync(file, 'utf8'));
  const [{ select, motion, frames }] = objects[0].pins;
  expect(select.vertices).toHaveLength(1);
  expect(frames).toEqual([1, time.end]);
  expect(motion.keys[0]).toEqual({ frame: 1, position: [0, 0, 0] });
  expect(motion.keys.at(-1).position[1]).toBeGreaterThan(0.1);

  await studio.button('Undo').click();
  await expect(studio.button('Undo')).toBeDisabled();
});
