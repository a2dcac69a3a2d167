import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { SHEET, sheetOnBall, writeScene } from './scenes.ts';

const END = 9;

test('a wedge is set up, run, compared and used', async ({ desktop }) => {
  const { studio } = await desktop(writeScene(at('drop.pliant.json'), sheetOnBall(END)));
  const { page } = studio;
  const panel = studio.tab('Wedge');
  const tiles = studio.panel('Wedge').getByRole('article');
  const vary = async (search: string): Promise<void> => {
    await studio.button('Vary a Field…').click();
    await page.getByRole('combobox').fill(search);
    await page.keyboard.press('Enter');
  };

  await page.getByRole('tab', { name: 'Wedge' }).click();
  await vary('bend');
  const bend = panel.getByRole('group', { name: `Bend of ${SHEET}` });
  await bend.getByLabel('Values', { exact: true }).fill('1e-6, -1');
  await expect(bend).toContainText('Bend must');
  await expect(studio.button('Run Wedge')).toBeDisabled();
  await bend.getByLabel('Values', { exact: true }).fill('1e-6, 0.1');
  await bend.getByRole('radio', { name: 'Range' }).click();
  await vary('sheet position y');
  // At 0.3, the sheet starts through the ball.
  await panel
    .getByRole('group', { name: /^Position Y/ })
    .getByRole('textbox')
    .fill('0.5 0.3');
  await expect(panel).toContainText('2 × 2 = 4 runs');

  await studio.button('Run Wedge').click();
  await expect(tiles).toHaveCount(4);
  await expect(panel.getByLabel('Runs', { exact: true })).toHaveText('2 done, 2 failed', { timeout: 90_000 });
  await expect(tiles.nth(1)).toContainText(`object "${SHEET}": it crosses or touches "ball"`);

  const stiff = tiles.nth(2);
  const picture = async (): Promise<string> => (await stiff.screenshot()).toString('base64');
  const playhead = page.getByRole('slider', { name: 'Playhead' });
  await expect(playhead).toHaveAttribute('aria-valuenow', String(END));
  const atEnd = await picture();
  await playhead.press('Home');
  await expect.poll(picture).not.toBe(atEnd);

  await stiff.getByRole('button', { name: 'Use' }).click();
  await expect(tiles).toHaveCount(0);
  await expect.poll(() => studio.cachedFrames()).toBe(END);
  await studio.goTo(END);
  await studio.row(SHEET).click();
  await page.getByRole('tab', { name: 'Inspector' }).click();
  const field = studio.tab('Inspector').getByLabel('Bend', { exact: true }).and(page.locator('input'));
  await expect(field).toHaveValue(/^0\.1\b/);
  await page.keyboard.press('ControlOrMeta+z');
  await studio.row(SHEET).click();
  await expect(field).toHaveValue(/^1e-5\b/);
});
