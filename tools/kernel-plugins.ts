import type { Plugin } from 'vite';

/** What any Vite build that includes `src/sim` needs. */
export function kernelPlugins(): Plugin[] {
  return [];
}
