import type { BackendChoice } from '../../sim/types.ts';

/** The command line's shared options. `cache` and `set` apply only to the scene that it names. */
export interface StudioOptions {
  backend?: BackendChoice;
  threads?: number;
  cache?: string;
  set?: string[];
}

/** What the command line hands to Electron's main process, as JSON in the variable `PLIANT_LAUNCH`. */
export interface Launch {
  /** A real Node for the worker: Dawn cannot run inside Electron. */
  node: string;
  scene?: string;
  options: StudioOptions;
}

/** Electron prints this once its window works. If it ends before that, it cannot run here. */
export const WINDOW_READY = 'pliant: window ready';
