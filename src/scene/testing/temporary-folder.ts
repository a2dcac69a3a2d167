import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder that lasts until the current test ends. Its name has a space and letters outside ASCII. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pliant 布 é-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
