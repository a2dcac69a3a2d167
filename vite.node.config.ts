import { join } from 'node:path';
import { defineConfig } from 'vite';
import { kernelPlugins } from './tools/kernel-plugins.ts';
import { packageFilesPlugin } from './tools/package-files-plugin.ts';

/** What runs in a real Node: the command line, the studio's worker and the library, or with `--mode bench` the benchmarks. */
export default defineConfig(({ mode }) => {
  const bench = mode === 'bench';
  const input: Record<string, string> = bench
    ? { main: 'bench/main.ts' }
    : { cli: 'src/cli/main.ts', worker: 'src/jobs/studio/worker/main.ts', library: 'src/library/index.ts' };
  return {
    plugins: [...kernelPlugins(), !bench && packageFilesPlugin(input.library)],
    logLevel: 'warn',
    publicDir: false,
    // Zod is about a hundred files, and finding and reading them took a third of the start-up.
    ssr: { noExternal: ['zod'] },
    build: {
      ssr: true,
      target: 'node20.19',
      outDir: join(process.env.PLIANT_OUT ?? 'out', bench ? 'bench' : 'node'),
      sourcemap: true,
      rolldownOptions: {
        input,
        // One flat folder, so that every module is equally far from the package's root.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        // Compiling the kernels is most of the build, which is no cause for a warning.
        checks: { bundlerTimings: false },
      },
    },
  };
});
