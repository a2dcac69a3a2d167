import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const TEST_ONLY = /\.test\.tsx?$|\/testing$/;

/**
 * Text that changes when a source is edited, added or removed. It opens no file, so it takes milliseconds.
 * @param {string} root
 * @param {{ sources: string[], ignored: string[] }} target
 * @returns {string}
 */
export function fingerprint(root, { sources, ignored }) {
  /** @type {(path: string) => string[]} */
  const describe = (path) => {
    if (ignored.includes(path) || TEST_ONLY.test(path)) return [];
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats) return [];
    if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
    return readdirSync(join(root, path)).flatMap((name) => describe(`${path}/${name}`));
  };
  return sources.flatMap(describe).sort().join('\n');
}
