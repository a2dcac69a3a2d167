import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** npm's record of what it put in `node_modules`, written last. */
const INSTALLED = 'node_modules/.package-lock.json';

/** @type {(file: string) => Record<string, { version: string, optional?: boolean }>} */
const readPackages = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

/**
 * Whether every package of the lock file is there at its version. Optional ones may be for other systems.
 * @param {string} root
 * @returns {boolean}
 */
export function dependenciesAreCurrent(root) {
  if (!existsSync(join(root, INSTALLED))) return false;
  const installed = readPackages(join(root, INSTALLED));
  return Object.entries(readPackages(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/** @param {string} root */
export function installDependencies(root) {
  // `npm ci` would empty node_modules, and with it go Electron's download.
  const verb = existsSync(join(root, INSTALLED)) ? 'install --no-save' : 'ci';
  // On Windows npm is a batch file, which only a shell runs.
  const { status } = spawnSync(`npm ${verb} --global=false --include=dev --no-audit --no-fund --loglevel=error`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) throw new Error(`"npm ${verb}" failed in ${root}`);
}
