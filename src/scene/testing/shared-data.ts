import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

const root = fileURLToPath(new URL('../../../../shared', import.meta.url));

export const sharedPath = (...parts: string[]) => join(root, ...parts);

/** A suite that reads the public test data beside the checkout. Read files inside its tests, not in its body. */
export function describeShared(name: string, suite: () => void) {
  // Any folder may be named "shared", so it is known by its list of sources.
  if (existsSync(sharedPath('data', 'SOURCES.tsv'))) describe(name, suite);
  else {
    console.warn(`Skipped, because the test data in ../shared is missing: ${name}`);
    describe.skip(name, suite);
  }
}
