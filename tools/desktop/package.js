// npm run package [-- --dir]: builds the desktop app for this system into dist. With --dir, only its folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { dependenciesAreCurrent, installDependencies } from '../setup/dependencies.js';
import { prepare } from '../setup/prepare.js';
import { configuration } from './configuration.js';
import { stage } from './stage.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = join(HERE, '..', '..');

const staging = mkdtempSync(join(tmpdir(), 'pliant-package-'));
try {
  const { dir } = parseArgs({ options: { dir: { type: 'boolean' } } }).values;
  await prepare(['node', 'app']);
  stage(ROOT, staging);
  if (!dependenciesAreCurrent(HERE)) {
    console.error('Installing electron-builder…');
    installDependencies(HERE);
  }
  const { build } = createRequire(import.meta.url)('electron-builder');
  await build({ projectDir: join(staging, 'app'), config: configuration(ROOT, staging), dir, publish: 'never' });
} catch (error) {
  console.error(`The app could not be packaged: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
} finally {
  rmSync(staging, { recursive: true, force: true });
}
