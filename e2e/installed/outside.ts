import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { test as base } from '../fixture.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface Outside {
  folder: string;
  env: NodeJS.ProcessEnv;
  /** Rejects unless the status is 0. */
  run(program: string, args: string[], cwd?: string): Promise<{ stdout: string; stderr: string }>;
}

/** A folder from which nothing of the checkout can be found, and that holds the user's own folders too. */
export const test = base.extend<{ outside: Outside }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  outside: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pliant 布-')));
    const env = {
      ...process.env,
      XDG_CACHE_HOME: join(folder, 'cache'),
      XDG_CONFIG_HOME: join(folder, 'config'),
      XDG_DATA_HOME: join(folder, 'data'),
      PLIANT_KERNEL_CACHE: join(ROOT, 'node_modules', '.cache', 'pliant'),
    };
    await use({ folder, env, run: (program, args, cwd = folder) => promisify(execFile)(program, args, { cwd, env }) });
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
