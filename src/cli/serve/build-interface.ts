import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLATION } from '../../jobs/studio/installation.ts';

/** A checkout builds the interface only for the commands that show it. A failed build has said why. */
export function buildInterface(): boolean {
  const script = join(INSTALLATION.root, 'tools', 'build.js');
  if (!existsSync(script)) return true;
  return spawnSync(process.execPath, [script, 'app'], { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}
