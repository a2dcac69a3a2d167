import { once } from 'node:events';
import { expect } from 'playwright/test';
import { at, test } from './fixture.ts';
import { writeScene } from './scenes.ts';

const pinAt = (x: number, motion?: object) => ({
  select: { box: { min: [x - 0.01, -1, -1], max: [x + 0.01, 1, 1] } },
  motion,
});

const PULLED = {
  version: 1,
  time: { start: 1, end: 3, substeps: 1 },
  objects: [
    {
      name: 'sheet',
      type: 'cloth',
      geometry: { primitive: 'grid', size: [1, 1], segments: [4, 4] },
      material: { strainLimit: 0.08 },
      pins: [pinAt(-0.5), pinAt(0.5, { velocity: [2, 0, 0] })],
    },
  ],
};

test('the strain heat map shows the limit', async ({ start, desktop }) => {
  const scene = writeScene(at('pulled.pliant.json'), PULLED);
  await once(start(['sim', scene]).child, 'exit');
  const { studio } = await desktop(scene);
  await studio.page.getByText(/frames cached/).waitFor();
  await studio.page.keyboard.press('End');
  await studio.page.keyboard.press('Alt+6');
  const legend = studio.page.getByRole('figure', { name: 'Strain' });
  await expect(legend).toContainText('Limit of sheet8%');
  // The scale ends at 10%, and has 0 in its middle.
  await expect(legend.locator('.overlay-ramp .overlay-limit')).toHaveAttribute('style', /left: 90%/);
});
