// What the window, the studio and the solver say to each other in live mode.
import type { Vec3 } from './vector.ts';

export interface LiveOrder {
  /** The frame to go on from: the start, or one that is cached. */
  frame: number;
  /** Stand still until something is grabbed, and end when it is let go. */
  record: boolean;
}

/** The vertex that is held, among those of all bodies, and where it is wanted. */
export interface Hand {
  vertex: number;
  goal: Vec3;
}

export interface RecordedDrag {
  object: string;
  /** As a scene file has it. */
  pin: {
    select: { vertices: number[] };
    motion: { keys: { frame: number; position: Vec3 }[] };
    frames: [number, number];
  };
}
