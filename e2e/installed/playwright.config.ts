import { defineConfig } from 'playwright/test';
import base from '../playwright.config.ts';

/** Checks of Pliant as users get it. They need the registry and take minutes, so they are apart from `npm run e2e`. */
export default defineConfig(base, {
  outputDir: '../../test-results/installed',
  testMatch: '*.check.ts',
  timeout: 600_000,
});
