// Plain JavaScript with no dependencies, since it runs before anything is installed or built.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dependenciesAreCurrent, installDependencies } from './dependencies.js';
import { fingerprint } from './fingerprint.js';
import { withLock } from './lock.js';
import { TARGETS } from './targets.js';

/** @typedef {import('./targets.js').Target} Target */

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const OUT = join(ROOT, 'out');

/**
 * Installs and builds whatever is missing or out of date, or ends the process.
 * It speaks only on standard error, which keeps standard output for `--json`.
 * @param {string[]} names Keys of `TARGETS`.
 */
export async function prepare(names) {
  try {
    requireRecentNode();
    const targets = names.map(targetNamed);
    if (dependenciesAreCurrent(ROOT) && targets.every(isBuilt)) return;
    await withLock(join(OUT, 'setup.lock'), () => {
      if (!dependenciesAreCurrent(ROOT)) {
        console.error('Installing dependencies…');
        installDependencies(ROOT);
      }
      for (const target of targets) if (!isBuilt(target)) build(target);
    });
  } catch (error) {
    console.error(`Pliant could not be set up: ${error instanceof Error ? error.message : error}`);
    process.exit(1);
  }
}

function requireRecentNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`it needs Node 20.19 or later, and this is ${process.versions.node}`);
  }
}

/** @param {string} name */
function targetNamed(name) {
  if (Object.hasOwn(TARGETS, name)) return TARGETS[name];
  throw new Error(`"${name}" is not one of ${Object.keys(TARGETS).join(', ')}`);
}

/** @param {Target} target */
const stampOf = (target) => join(OUT, `${target.folders[0]}.stamp`);

/** @param {Target} target */
function isBuilt(target) {
  const products = [stampOf(target), ...target.folders.map((folder) => join(OUT, folder))];
  return products.every(existsSync) && readFileSync(stampOf(target), 'utf8') === fingerprint(ROOT, target);
}

/**
 * Builds aside and then swaps, so that a failed or interrupted build leaves the last one whole.
 * @param {Target} target
 */
function build(target) {
  console.error(`Building ${target.label}…`);
  const sources = fingerprint(ROOT, target);
  const staging = join(OUT, 'staging');
  const [tool, ...args] = target.command;
  rmSync(staging, { recursive: true, force: true });
  const { status } = spawnSync(process.execPath, [programOf(tool), ...args], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production', PLIANT_OUT: staging },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) throw new Error(`building ${target.label} failed`);
  rmSync(stampOf(target), { force: true });
  for (const folder of target.folders) {
    rmSync(join(OUT, folder), { recursive: true, force: true });
    renameSync(join(staging, folder), join(OUT, folder));
  }
  rmSync(staging, { recursive: true });
  writeFileSync(stampOf(target), sources);
}

/** @param {string} tool */
function programOf(tool) {
  const folder = join(ROOT, 'node_modules', tool);
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[tool]);
}
