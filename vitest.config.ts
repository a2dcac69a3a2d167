import { defineConfig } from 'vitest/config';
import { kernelPlugins } from './tools/kernel-plugins.ts';

export default defineConfig({
  plugins: kernelPlugins(),
  test: {
    include: ['{src,bench,tools}/**/*.test.{ts,tsx}'],
    // Dawn is a native addon that cannot be loaded into several threads of one process.
    pool: 'forks',
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
