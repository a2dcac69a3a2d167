import { join } from 'node:path';
import { appResources, packageRoot } from '../package-root.ts';

const root = packageRoot();
const resources = appResources();

/** Where the parts of Pliant are, in a checkout, an installed package or a packaged app. */
export const INSTALLATION = {
  root,
  carriedNode: resources && join(resources, process.platform === 'win32' ? 'node.exe' : 'node'),
  worker: join(root, 'out', 'node', 'worker.js'),
  preload: join(root, 'out', 'preload', 'index.cjs'),
  pages: join(root, 'out', 'renderer'),
  icon: join(root, 'assets', 'icon.png'),
};
