import type { Variation } from '../../wedge/types.ts';

/** The scene's wedge, whether this studio runs it or `pliant wedge` does. */
export interface WedgeView {
  folder: string;
  /** Whether the user chose that folder, in place of the one beside the scene. */
  isChosen: boolean;
  variations: Variation[];
  /** Whether this studio is running it. */
  running: boolean;
  /** The last variation changes fastest. */
  runs: WedgeRunView[];
}

export interface WedgeRunView {
  name: string;
  /** By path. */
  values: Record<string, unknown>;
  status: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  /** Why it failed. */
  error: string | null;
  /** Whether the scene with these values is no longer the one that was simulated. */
  outdated: boolean;
  /** Null until it has a frame. */
  take: WedgeTakeView | null;
}

export interface WedgeTakeView {
  /** Under one id, a frame never changes, so a window may keep it. */
  id: number;
  firstFrame: number;
  lastFrame: number;
  /** Where the run is to end. */
  endFrame: number;
}
