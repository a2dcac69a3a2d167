import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { writeScene } from './scenes.ts';

test('a map is added, painted in one undo step, carried to other segments, and removed', async ({ browserHost }) => {
  const objects = [{ name: 'sheet', type: 'cloth', geometry: { primitive: 'grid', size: 1, segments: 20 } }];
  const file = writeScene(at('shot.pliant.json'), { version: 1, objects });
  const { studio } = await browserHost(file);
  const { page } = studio;
  const maps = studio.tab('Inspector').getByRole('group', { name: 'Maps' });
  const saved = () => JSON.parse(readFileSync(file, 'utf8')).objects[0].maps?.bendStiffness;

  await studio.row('sheet').click();
  await studio.button('Add Map').click();
  await page.getByRole('menuitem', { name: 'Bend' }).click();
  await expect(page.getByRole('figure', { name: 'Map legend' })).toContainText('Bend of sheet');
  const blank = await studio.middle();

  const { x = 0, y = 0, width = 0, height = 0 } = (await studio.canvas.boundingBox()) ?? {};
  await page.mouse.move(x + width / 2 - 60, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 60, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(x - 20, y + 20);
  await expect(maps).toContainText('× 1 to 10');
  expect(await studio.middle()).not.toBe(blank);
  await page.keyboard.press('Control+z');
  await expect(maps).toContainText(/× 1$/);
  expect(await studio.middle()).toBe(blank);
  await page.keyboard.press('Control+Shift+z');

  await studio.enter('Segments', '40');
  await page.keyboard.press('Control+s');
  await expect.poll(() => saved()?.length).toBe(41 * 41);
  expect([saved()[0], saved()[20 * 41 + 20]]).toEqual([1, 10]);
  expect(readFileSync(file, 'utf8').length).toBeLessThan(5 * 41 * 41);

  await studio.button('Flood').click();
  await expect(maps).toContainText(/× 10$/);
  await studio.button('Remove Bend Map').click();
  await page.keyboard.press('Control+s');
  await expect.poll(saved).toBeUndefined();
});
