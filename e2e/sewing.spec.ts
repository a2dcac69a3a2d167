import { readFileSync } from 'node:fs';
import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { writeScene } from './scenes.ts';

const panel = (name: string, x: number, segments: number): object => ({
  name,
  type: 'cloth',
  geometry: { primitive: 'grid', size: 0.4, segments },
  transform: { position: [x, 0, 0] },
});

test('two panels are sewn, simulated, and started from a frame in which the seam is closed', async ({ desktop }) => {
  const file = writeScene(at('panels.pliant.json'), {
    version: 1,
    time: { end: 24, substeps: 1 },
    gravity: [0, 0, 0],
    objects: [panel('left', -0.25, 4), panel('right', 0.25, 6)],
  });
  const { studio } = await desktop(file);
  const { page } = studio;
  const saved = async () => {
    await page.keyboard.press('ControlOrMeta+s');
    await expect(page).not.toHaveTitle(/•|\*/);
    return JSON.parse(readFileSync(file, 'utf8'));
  };
  const command = async (label: string): Promise<void> => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.keyboard.type(label);
    await page.keyboard.press('Enter');
  };

  await studio.button('Sewing Tool').click();
  await page.keyboard.press('7');
  const bar = page.getByRole('toolbar', { name: 'Sewing' });
  const { x, y, width, height } = (await studio.canvas.boundingBox()) as DOMRect;
  /** Clicks outward from the gap between the panels, until a border is met. */
  const clickBorder = async (direction: number, isMet: () => Promise<boolean>): Promise<void> => {
    await studio.picture();
    for (let px = 0; px < 100 && !(await isMet()); px += 12)
      await page.mouse.click(x + width / 2 + direction * px, y + height / 2 + 10);
  };
  await clickBorder(-1, () => page.getByText('Click the border to sew it to').isVisible());
  await clickBorder(1, () => bar.getByText('Seam 1 of 1').isVisible());
  const { a, b } = (await saved()).seams[0];
  expect([a.object, a.vertices.length, b.object, b.vertices.length]).toEqual(['left', 5, 'right', 7]);

  await bar.getByRole('button', { name: 'Flip' }).click();
  await expect.poll(async () => (await saved()).seams[0].b.vertices).toEqual(b.vertices.toReversed());
  await page.keyboard.press('Delete');
  await expect(bar).toContainText('0 seams');
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('Escape');

  await studio.button('Simulate').click();
  await expect(studio.status).toContainText('24 frames cached');
  await studio.goTo(24);
  await command('Use This Frame as the Start');
  await expect.poll(() => studio.shownFrame()).toBe(1);
  const [left, right] = (await saved()).objects.map(({ start }: { start: { positions: number[] } }) => start.positions);
  const gap = [-0.5, 0, 0].map(
    (apart, axis) => apart + left[3 * a.vertices[0] + axis] - right[3 * b.vertices[0] + axis],
  );
  expect(Math.hypot(...gap)).toBeLessThan(0.002);
  await expect(studio.tab('Problems')).toContainText('No problems found');

  await command('Start from the Rest Shape');
  await expect(studio.status).toContainText('24 frames cached');
  await expect.poll(async () => (await saved()).objects[0].start).toBeUndefined();
});
