import { join } from 'node:path';
import { packageRoot } from '../package-root.ts';

const root = packageRoot();

/** Where the parts of Pliant are, in a checkout or an installed package. */
export const INSTALLATION = {
  root,
  worker: join(root, 'out', 'node', 'worker.js'),
  preload: join(root, 'out', 'preload', 'index.cjs'),
  pages: join(root, 'out', 'renderer'),
  icon: join(root, 'assets', 'icon.png'),
};
