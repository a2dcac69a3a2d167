/**
 * @typedef {object} Target
 * @property {string} label
 * @property {string[]} sources Files and folders whose change calls for a new build.
 * @property {string[]} ignored Folders among those that it does not use.
 * @property {string[]} command A package whose program of the same name builds it, then the arguments.
 * @property {string[]} folders What it makes under `out`.
 */

const INTERFACE = ['src/main', 'src/preload', 'src/renderer'];
const KERNEL_TOOLS = ['tools/kernel-plugins.ts', 'tools/kernel-compiler.ts', 'tools/scalar-replacement.ts'];
const NODE_BUILD = ['package.json', 'package-lock.json', 'vite.node.config.ts', ...KERNEL_TOOLS];

/** @type {Record<string, Target>} */
export const TARGETS = {
  node: {
    label: 'the simulator',
    sources: ['src', 'tools/package-files-plugin.ts', ...NODE_BUILD],
    ignored: INTERFACE,
    command: ['vite', 'build', '--config', 'vite.node.config.ts'],
    folders: ['node'],
  },
  bench: {
    label: 'the benchmarks',
    sources: ['src', 'bench', ...NODE_BUILD],
    ignored: INTERFACE,
    command: ['vite', 'build', '--config', 'vite.node.config.ts', '--mode', 'bench'],
    folders: ['bench'],
  },
  app: {
    label: 'the interface',
    sources: ['src', 'assets', 'package-lock.json', 'electron.vite.config.ts'],
    ignored: ['src/sim/cpu', 'src/sim/gpu'],
    command: ['electron-vite', 'build', '--logLevel', 'warn'],
    folders: ['main', 'preload', 'renderer'],
  },
};
