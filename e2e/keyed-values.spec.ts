import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { SHEET, sheetOnBall, writeScene } from './scenes.ts';

test('a number is keyed, follows the frame, and outdates only the frames after its key', async ({ desktop }) => {
  const scene = sheetOnBall(10, { geometry: { primitive: 'grid', segments: 4 } });
  const { studio } = await desktop(writeScene(at('shot.pliant.json'), scene));
  const { page } = studio;
  const saved = expect.poll(async () => {
    await page.keyboard.press('Control+s');
    return JSON.parse(readFileSync(at('shot.pliant.json'), 'utf8')).objects[0].material?.friction;
  });
  const friction = page.getByRole('spinbutton', { name: 'Friction', exact: true });
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('10 of 10 frames cached');

  await studio.row(SHEET).click();
  await studio.goTo(4);
  await studio.button('Key Friction').click();
  await studio.goTo(8);
  await expect(studio.button('Key Friction')).toHaveAttribute('aria-pressed', 'false');
  await studio.enter('Friction', '1.5');
  await expect(studio.button('Key Friction')).toHaveAttribute('aria-pressed', 'true');
  await expect(studio.status).toContainText('Cache outdated from frame 5');
  await expect(page.getByTitle('Cached: frames 1 to 4')).toBeVisible();
  await studio.goTo(3);
  await expect(friction).toHaveValue('0.5');
  await page.getByRole('slider', { name: 'Playhead' }).press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await expect(friction).toHaveValue('0.75');

  await studio.button('Key at frame 4').click();
  await page.keyboard.press('Control+ArrowRight');
  await saved.toEqual({
    keys: [
      { frame: 5, value: 0.5 },
      { frame: 8, value: 1.5 },
    ],
  });
  await expect(studio.status).toContainText('Cache outdated from frame 6');
  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('10 of 10 frames cached');
  await expect(await studio.log()).toContainText('the frames up to 5 stay as they are');

  await studio.button('Key at frame 5').click();
  await page.keyboard.press('Delete');
  await studio.button('Key at frame 8').click();
  await studio.button('Key Friction').click();
  await saved.toBe(1.5);
});
