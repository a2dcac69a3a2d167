import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** @param {string} file */
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/**
 * Lays out `app`, which becomes Electron's archive, and `resources`, which go beside it.
 * @param {string} root
 * @param {string} staging
 */
export function stage(root, staging) {
  const { name, productName, version, description, license, main, files } = readJson(join(root, 'package.json'));
  const app = join(staging, 'app');
  const resources = join(staging, 'resources');
  mkdirSync(resources);
  stageNode(resources);

  cpSync(join(root, dirname(main)), join(app, dirname(main)), { recursive: true });
  const manifest = { name, productName, desktopName: `${name}.desktop`, version, description, license, main };
  writeFileSync(join(app, 'package.json'), JSON.stringify(manifest));

  const published = files.filter((/** @type {string} */ path) => !path.startsWith('!') && path !== dirname(main));
  for (const path of ['package.json', 'LICENSE', ...published, ...runtimeDependencies(root)]) {
    cpSync(join(root, path), join(resources, 'pliant', path), { recursive: true, filter: isNeeded });
  }
}

/** @param {string} root */
const runtimeDependencies = (root) =>
  Object.entries(readJson(join(root, 'package-lock.json')).packages).flatMap(([path, { dev, devOptional, peer }]) =>
    path === '' || dev || devOptional || peer || !existsSync(join(root, path)) ? [] : path,
  );

/**
 * Dawn comes built for five systems.
 * @param {string} path
 */
function isNeeded(path) {
  const dawn = `${process.platform}-${process.platform === 'darwin' ? 'universal' : process.arch}`;
  return dirname(path).endsWith(join('webgpu', 'dist')) ? basename(path) === dawn : !path.endsWith('.map');
}

/**
 * Dawn cannot run inside Electron, so the app carries the Node that packages it.
 * @param {string} resources
 */
function stageNode(resources) {
  const node = realpathSync(process.execPath);
  const isShared = Object.entries(process.config.variables).some(([key, on]) => key.startsWith('node_shared') && on);
  if (isShared) {
    throw new Error(`${node} needs libraries of this machine, so the app cannot carry it. Use a Node from nodejs.org`);
  }
  const places = ['LICENSE', '../LICENSE', '../share/doc/node/LICENSE', '../share/doc/nodejs/LICENSE'];
  const licence = places.map((path) => join(dirname(node), path)).find(existsSync);
  if (!licence) throw new Error(`the app must carry the licence of ${node}. Put Node's LICENSE file beside it`);
  cpSync(node, join(resources, process.platform === 'win32' ? 'node.exe' : 'node'));
  cpSync(licence, join(resources, 'LICENSE.node.txt'));
}
