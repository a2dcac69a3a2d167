import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function nearestPackage(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) {
    if (folder === dirname(folder)) throw new Error('Pliant is not fully installed: its package.json is missing');
    folder = dirname(folder);
  }
  return folder;
}

/**
 * In the main process of a packaged app, the folder that holds its archive. Beside that are a Node and the package as
 * plain files, since only Electron can read the archive.
 */
export function appResources(): string | undefined {
  const folder = nearestPackage();
  return basename(folder) === 'app.asar' ? dirname(folder) : undefined;
}

/** The folder of Pliant's package.json, whether this runs from the sources or from a build. */
export function packageRoot(): string {
  const resources = appResources();
  return resources ? join(resources, 'pliant') : nearestPackage();
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version;
}
