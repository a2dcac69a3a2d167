// npm's `prepare`: builds what a package holds, for `npm pack` and for an install from git.
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { prepare } from './setup/prepare.js';

// npm passes --global on to the install in its temporary clone, and so installs a link to a folder that it then deletes.
if (process.env.npm_config_global === 'true' && process.env._PACOTE_NO_PREPARE_) {
  console.error(
    'npm cannot install Pliant globally from git. Run "npm pack ADDRESS", and install the file that it makes.',
  );
  process.exit(1);
}

// npm also runs this after `npm ci` or `npm install` in a checkout, which builds on demand instead.
const folder = (/** @type {string} */ path) => realpathSync(path) + sep;
const isTypedInside = folder(process.env.INIT_CWD ?? '.').startsWith(folder('.'));
const isPacking = ['pack', 'publish'].includes(process.env.npm_command ?? '');
if (isPacking || !isTypedInside) await prepare(['node', 'app']);
