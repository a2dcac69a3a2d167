import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { INSTALLATION } from '../../jobs/studio/installation.ts';
import { type Launch, WINDOW_READY } from '../../jobs/studio/launch.ts';

/** Its message finishes the sentence "The desktop app cannot run here: …". */
export class ElectronUnavailable extends Error {}

const QUOTED_LINES = 3;

/** Runs the desktop app to its end, and resolves with its exit status. */
export async function runElectron(launch: Launch, root: string = INSTALLATION.root): Promise<number> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new ElectronUnavailable('there is no display.');
  }
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const electron = spawn(electronProgram(root), [...flags, root], {
    env: { ...env, PLIANT_LAUNCH: JSON.stringify(launch) },
    stdio: ['ignore', 'pipe', 'pipe'],
  });

  let opened = false;
  let interrupted = false;
  let lastWords: string[] = [];
  createInterface(electron.stdout).on('line', (line) => {
    opened ||= line === WINDOW_READY;
  });
  createInterface(electron.stderr).on('line', (line) => {
    if (line.trim()) lastWords = [...lastWords, `\n  ${line}`].slice(-QUOTED_LINES);
  });
  const interrupt = (): void => {
    interrupted = true;
    electron.kill();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);

  try {
    const ending = await new Promise<number | string | null>((resolve, reject) => {
      electron.on('error', (error) => reject(new ElectronUnavailable(`Electron did not start (${error.message}).`)));
      electron.on('close', (status, signal) => resolve(status ?? signal));
    });
    if (interrupted || (opened && ending === 0)) return 0;
    if (!opened)
      throw new ElectronUnavailable(`Electron ended before its window opened (${ending}).${lastWords.join('')}`);
    console.error(
      `The app ended unexpectedly (${ending}). Finished frames are in the cache, and the next start offers unsaved edits.${lastWords.join('')}`,
    );
    return 1;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** The `electron` package comes without its program, which its own script downloads. */
function electronProgram(root: string): string {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return join(override, PROGRAMS[process.platform] ?? 'electron');

  const folder = electronPackage(root);
  const pathFile = join(folder, 'path.txt');
  const program = (): string => join(folder, 'dist', readFileSync(pathFile, 'utf8'));
  if (existsSync(pathFile) && existsSync(program())) return program();

  console.error('Downloading Electron…');
  const { status, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], {
    stdio: ['ignore', process.stderr, 'pipe'],
    encoding: 'utf8',
  });
  if (status === 0) return program();
  const cause = /^\w*Error.*/m.exec(stderr)?.[0] ?? `status ${status}`;
  throw new ElectronUnavailable(`Electron could not be downloaded (${cause}).`);
}

const PROGRAMS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

function electronPackage(root: string): string {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron/package.json'));
  } catch {
    throw new ElectronUnavailable('the "electron" package is not installed.');
  }
}
