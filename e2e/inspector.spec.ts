import { readFileSync, writeFileSync } from 'node:fs';
import { expect, type Locator, type Page } from 'playwright/test';
import { at, test } from './fixture.ts';

const SCENE = {
  version: 1,
  objects: [
    {
      name: 'sheet',
      type: 'cloth',
      geometry: { primitive: 'grid', segments: 4 },
      transform: { position: [0, 1.23456789, 0] },
      material: { friction: 0.9 },
      pins: [{ select: { vertices: [0, 4] } }],
    },
    { name: 'ball', type: 'collider', geometry: { primitive: 'sphere', segments: 8 } },
  ],
};

const TWO_MESHES = 'o left\nv 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\no right\nv 2 0 0\nv 3 0 0\nv 2 0 1\nf 4 5 6\n';

function controlsOf(page: Page) {
  const inspector = page.getByRole('tabpanel', { name: 'Inspector' });
  const by = (role: Parameters<Page['getByRole']>[0]) => (name: string) =>
    inspector.getByRole(role, { name, exact: true });
  const saved = async (): Promise<unknown> => {
    await page.keyboard.press('Control+s');
    return JSON.parse(readFileSync(at('shot.pliant.json'), 'utf8'));
  };
  return {
    number: by('spinbutton'),
    choice: by('combobox'),
    button: by('button'),
    radio: by('radio'),
    alerts: inspector.getByRole('alert'),
    inspector,
    object: (name: string) => page.getByRole('treeitem', { name }),
    saved: () => expect.poll(saved),
  };
}

async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press('Enter');
}

async function startDrag(field: Locator, pixels: number): Promise<void> {
  await field.hover();
  const { x = 0, y = 0, width = 0, height = 0 } = (await field.boundingBox()) ?? {};
  await field.page().mouse.down();
  await field.page().mouse.move(x + width / 2 + pixels, y + height / 2, { steps: 4 });
}

test('the inspector edits the scene and its objects', async ({ browserHost }) => {
  writeFileSync(at('shot.pliant.json'), JSON.stringify(SCENE));
  const { page } = (await browserHost('shot.pliant.json')).studio;
  const { number, choice, button, radio, alerts, inspector, object, saved } = controlsOf(page);

  await number('Substeps').hover();
  await expect(page.getByTestId('inspector-help')).toContainText('Time steps in a frame');
  await expect(number('Substeps')).toHaveAccessibleDescription(/Time steps in a frame/);
  await radio('Draft').click();
  await expect(number('Substeps')).toHaveValue('1');
  await radio('Normal').click();
  await enter(number('Start frame'), '200');
  await expect(alerts).toContainText('must not be before');
  await enter(number('End frame'), '200 + 24');
  await expect(alerts).toHaveCount(0);

  await object('sheet').click();
  await number('Position Y').click();
  await expect(number('Position Y')).toHaveValue('1.23456789');
  await startDrag(number('Position X'), 40);
  await page.mouse.up();
  await expect(number('Position X')).toHaveValue('0.2');
  await startDrag(number('Position X'), 20);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(number('Position X')).toHaveValue('0.2');
  await page.keyboard.press('Control+z');
  await expect(number('Position X')).toHaveValue('0');

  await enter(number('Area density'), '-1');
  await expect(alerts).toHaveText('Area density must be more than 0, not -1');
  await page.keyboard.press('Escape');
  await choice('Preset').selectOption('Silk');
  await number('Segments').press('ArrowUp');
  await expect(alerts).toContainText('now mean other vertices');
  await number('Segments').press('ArrowDown');
  await expect(inspector).toContainText('25 vertices');
  await inspector.getByRole('radio', { name: 'Steady' }).click();
  await button('Add Spin').click();
  await enter(inspector.getByRole('textbox', { name: 'Name' }), 'flag');

  await object('ball').click({ modifiers: ['Control'] });
  await expect(number('Friction')).toHaveAttribute('placeholder', 'Mixed');
  await enter(number('Friction'), '0,25');

  const [sheet, ball] = SCENE.objects;
  const spin = { axis: [0, 1, 0], degreesPerSecond: 90, center: [0, 1.234568, -0.5] };
  const pins = [{ ...sheet.pins?.[0], motion: { spin } }];
  await saved().toEqual({
    version: 1,
    time: { start: 200, end: 224 },
    objects: [
      { ...sheet, name: 'flag', material: { preset: 'silk', friction: 0.25 }, pins },
      { ...ball, material: { friction: 0.25 } },
    ],
  });
});

test('the inspector mends a scene that is not valid', async ({ desktop }) => {
  const prop = { name: 'prop', type: 'collider', geometry: { file: 'gone.obj' } };
  const broken = { ...prop, material: { friction: -1, damping: 0.01 } };
  writeFileSync(at('shot.pliant.json'), JSON.stringify({ version: 1, gravty: 1, objects: [broken] }));
  writeFileSync(at('props.obj'), TWO_MESHES);
  const { studio, choose } = await desktop(at('shot.pliant.json'));
  const { choice, button, alerts, inspector, object, saved } = controlsOf(studio.page);

  await button('Remove gravty').click();
  await object('prop').click();
  await expect(alerts).toContainText([
    '"damping" applies only to cloth or a solid',
    'Friction must be at least 0, not -1',
  ]);
  await button('Remove damping').click();
  await button('Reset Friction').click();
  await choose(at('props.obj'), () => button('Locate…').click());
  await expect(inspector).toContainText('6 vertices');
  await choice('Mesh').selectOption('right');
  await expect(inspector).toContainText('3 vertices');
  await saved().toEqual({ version: 1, objects: [{ ...prop, geometry: { file: 'props.obj', object: 'right' } }] });
});
