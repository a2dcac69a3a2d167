// npm's `prepare`: builds what a package holds, for `npm pack` and for an install from git.
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { prepare } from './setup/prepare.js';

// npm also runs this after `npm ci` or `npm install` in a checkout, which builds on demand instead.
const folder = (/** @type {string} */ path) => realpathSync(path) + sep;
const isTypedInside = folder(process.env.INIT_CWD ?? '.').startsWith(folder('.'));
const isPacking = ['pack', 'publish'].includes(process.env.npm_command ?? '');
if (isPacking || !isTypedInside) await prepare(['node', 'app']);
