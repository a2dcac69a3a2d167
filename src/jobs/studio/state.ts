import type { Vec3 } from '../../scene/vector.ts';

/** All that a window shows, apart from frames. The studio owns it, and sends each window the fields that change. */
export interface StudioState {
  source: SceneSource | null;
  opening: boolean;
  /** Null until the source has loaded, and if it does not. `problems` then says why. */
  scene: SceneView | null;
  problems: ProblemView[];
  cache: CacheView | null;
  run: RunView | null;
  exporting: ExportView | null;
  /** What has happened to this scene, oldest first. */
  log: LogEntry[];
  /** Why the last job failed, until the user dismisses it. */
  failure: string | null;
}

export interface SceneSource {
  title: string;
  /** The scene's file, or null for an example. */
  path: string | null;
}

export interface SceneView {
  /** Changes whenever anything below does. */
  digest: string;
  time: { fps: number; start: number; end: number };
  objects: ObjectView[];
  /** The start frame. Cached frames have the same layout: x, y, z for the vertices of all bodies, in order. */
  positions: Float32Array;
}

export type ObjectView = BodyView | GroundView;

export interface BodyView {
  type: 'cloth' | 'solid' | 'collider';
  name: string;
  color: string;
  firstVertex: number;
  vertexCount: number;
  /** Counted from `firstVertex`. */
  triangles: Uint32Array;
  tetCount: number;
}

export interface GroundView {
  type: 'ground';
  name: string;
  color: string;
  origin: Vec3;
  normal: Vec3;
}

export interface ProblemView {
  severity: 'error' | 'warning' | 'note';
  object: string | null;
  message: string;
}

export interface CacheView {
  /** Under one id, a frame's positions never change, so a window may keep them. */
  id: number;
  /** The scene's frames are cached from its start up to this one. */
  lastFrame: number;
  /** Frames with a step that did not converge. */
  unconverged: number[];
}

export interface RunView {
  phase: 'starting' | 'solving' | 'stopping';
  /** The frame being solved, once there is one. */
  frame: number | null;
  /** Newton iterations so far in that frame. */
  iterations: number;
  secondsLeft: number | null;
  device: { backend: 'gpu' | 'cpu'; adapter: string; threads: number } | null;
}

export interface ExportView {
  file: string;
  done: number;
  total: number;
}

export interface LogEntry {
  id: number;
  tone: 'info' | 'error';
  text: string;
}
