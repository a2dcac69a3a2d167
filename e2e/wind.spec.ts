import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { writeScene } from './scenes.ts';

const SHEET = { name: 'sheet', type: 'cloth', geometry: { primitive: 'grid', segments: 2 } };

test('wind is added in the inspector, and a drag of its handle is one undo step', async ({ desktop }) => {
  const { studio } = await desktop(writeScene(at('shot.pliant.json'), { version: 1, objects: [SHEET] }));
  const { page } = studio;
  const speed = page.getByTestId('wind-speed');
  await studio.button('Front View').click();
  await expect(speed).toHaveCount(0);
  await studio.button('Add Wind').click();
  await expect(speed).toHaveText('Wind 5.0 m/s');
  await studio.picture();

  // The ring is 40 pixels from the middle at 10 m/s, and the tip starts 28 to the right of it.
  const tip = await page.getByTestId('wind-tip').boundingBox();
  if (!tip) throw new Error('The handle is not on screen');
  const [x, y] = [tip.x + tip.width / 2, tip.y + tip.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 68.3, y, { steps: 3 });
  await page.mouse.up();
  await expect(speed).toHaveText('Wind 10.0 m/s');
  await expect(studio.tab('Inspector').getByLabel('Velocity X', { exact: true })).toHaveValue('-10');

  await page.keyboard.press('Control+z');
  await expect(speed).toHaveText('Wind 5.0 m/s');
});
