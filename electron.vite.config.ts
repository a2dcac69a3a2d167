import { join, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const outDir = (part: string): string => resolve(join(process.env.PLIANT_OUT ?? 'out', part));

/** CommonJS and self-contained: a sandboxed preload script can be nothing else, and the tests' Electron 25 has no ESM. */
const script = (part: string) => ({
  build: {
    outDir: outDir(part),
    target: 'node18',
    externalizeDeps: false,
    rolldownOptions: { output: { format: 'cjs' as const, entryFileNames: '[name].cjs' } },
  },
});

export default defineConfig({
  main: script('main'),
  preload: script('preload'),
  renderer: {
    plugins: [react()],
    build: {
      outDir: outDir('renderer'),
      target: 'chrome114',
      minify: true,
      assetsDir: '',
      // The content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
    },
  },
});
