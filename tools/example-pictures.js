// node tools/example-pictures.js [EXAMPLE...] [--cache DIR] [--frame N] [--out FILE]
// Makes the start screen's pictures from the viewport. The default is every example. What `pliant sim EXAMPLE` has
// cached, in the usual place or in DIR, is not simulated again. `--frame` and `--out` are for trying a picture out.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { prepare } from './setup/prepare.js';

const FOLDER = fileURLToPath(new URL('../assets/examples/', import.meta.url));
/** Gives a viewport of about 640 by 400 pixels, twice the size of a card. */
const WINDOW = { width: 1192, height: 628 };
const JPEG_QUALITY = 82;
/** @type {Record<string, string>} Of the examples that look best before their last frame. */
const FRAMES = { bounce: '20', cards: '28', funnel: '43', furry: '14', hammock: '46', 't-shirt': '29' };

const all = readdirSync(FOLDER).flatMap((file) => /^(.+)\.pliant\.json$/.exec(file)?.[1] ?? []);
const { values, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { cache: { type: 'string' }, frame: { type: 'string' }, out: { type: 'string' } },
});
if (Object.keys(values).length > 0 && named.length !== 1) throw new Error('Options need exactly one example.');
const cache = values.cache && resolve(values.cache);

await prepare(['node', 'app']);
const { photograph, stillPicture } = await import('./photograph.js');
for (const name of named.length > 0 ? named : all) {
  const path = values.out ?? `${FOLDER}${name}.jpg`;
  await photograph(name, { ...WINDOW, frame: values.frame ?? FRAMES[name], cache }, async (page) => {
    const canvas = page.getByRole('main', { name: 'Viewport' }).locator('canvas').first();
    const clip = (await canvas.boundingBox()) ?? undefined;
    await canvas.evaluate(({ style }) => {
      document.body.style.visibility = 'hidden';
      style.visibility = 'visible';
    });
    await stillPicture(page, { path, quality: path.endsWith('.jpg') ? JPEG_QUALITY : undefined, clip });
  });
  console.log(path);
}
