import type { BackendChoice } from '../sim/types.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;
/** Ctrl-C, and what a scheduler such as Slurm sends. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The parts of `process` that the commands use. */
export interface Terminal {
  stdout: NodeJS.WritableStream;
  stderr: NodeJS.WritableStream & { isTTY?: boolean };
  on(signal: NodeJS.Signals, listener: () => void): unknown;
  off(signal: NodeJS.Signals, listener: () => void): unknown;
}

export interface Options {
  backend?: BackendChoice;
  threads?: number;
  cache?: string;
  json?: boolean;
  set?: string[];
  out?: string;
  colliders?: boolean;
  strain?: boolean;
  contactPressure?: boolean;
  object?: string[];
  frames?: { firstFrame: number; lastFrame: number };
  size?: number;
  seconds?: number;
  fresh?: boolean;
  repair?: string;
  frame?: number;
  trim?: boolean;
  target?: string;
  param?: string[];
}

/** What a command found, for programs and for people. One of the two goes to standard output. */
export interface Outcome {
  status: number;
  json?: object;
  lines?: string[];
}
