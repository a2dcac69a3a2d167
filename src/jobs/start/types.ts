import type { Change } from '../../scene/editing/changes.ts';

export interface StartOrder {
  frame: number;
  /** The shot then begins at that frame's number, and its animation goes on from there. Otherwise that begins again. */
  trim: boolean;
}

export interface NewStart {
  changes: Change[];
  /** Sentences on what may surprise. */
  notes: string[];
}
