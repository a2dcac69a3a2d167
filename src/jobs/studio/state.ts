import type { SceneDocument } from '../../scene/editing/tree.ts';
import type { FittedValue } from '../../scene/fitting.ts';
import type { Affine } from '../../scene/transform.ts';
import type { Vec3 } from '../../scene/vector.ts';
import type { AdvanceReport } from '../../sim/types.ts';
import type { FillingProgress } from '../shot/filling-types.ts';
import type { Preferences } from './preferences/schema.ts';
import type { WedgeView } from './wedge/view.ts';

/** All that a window shows, apart from frames. The studio owns it, and sends each window the fields that change. */
export interface StudioState {
  /** Null while no scene is open. */
  source: SceneSource | null;
  opening: boolean;
  /** Null if the source cannot be edited at all. `problems` then says why. */
  document: DocumentView | null;
  /** Whether the document differs from what was opened or last saved. */
  dirty: boolean;
  /** Whether something else has written the scene's file since it was opened or last saved. */
  changedOnDisk: boolean;
  /** The latest valid document, built. Objects that are disabled or do not load are left out. */
  scene: SceneView | null;
  problems: ProblemView[];
  /** Whether `scene` or `problems` still lag behind the document. */
  checking: boolean;
  /** Of the solid that is being filled with tets, if that takes a while. */
  filling: FillingProgress | null;
  cache: CacheView | null;
  /** What the cache's frames are of, while that is not `scene`. */
  outdatedScene: SceneView | null;
  run: RunView | null;
  live: LiveView | null;
  exporting: ExportView | null;
  /** The repair that is running, with a guess at the share that is done. */
  repairing: { share: number } | null;
  /** The fit that is running, or else the last one. */
  fit: FitView | null;
  wedge: WedgeView | null;
  /** What has happened to this scene, oldest first. */
  log: LogEntry[];
  /** Why the last job failed, until the user dismisses it. */
  failure: string | null;
  preferences: Preferences;
  /** Unsaved work that an earlier Pliant left, the latest first. */
  recoveries: RecoveryView[];
}

export interface RecoveryView extends Pick<SceneSource, 'title' | 'path'> {
  id: string;
  /** In ISO 8601. */
  savedAt: string;
}

export interface SceneSource {
  /** New for each scene that is opened or reloaded. Saving keeps it. */
  id: number;
  kind: 'file' | 'example' | 'new';
  title: string;
  /** The scene's file, or null until it has been saved as one. */
  path: string | null;
}

interface DocumentView {
  value: SceneDocument;
  /** The window that sent it, or null if it was read from the source. */
  author: string | null;
}

export interface SceneView {
  time: { fps: number; start: number; end: number };
  /** The bodies in the simulator's order, then the grounds in theirs. */
  objects: ObjectView[];
  /** The start frame. Cached frames have the same layout: x, y, z for the vertices of all bodies, in order. */
  positions: Float32Array;
  /** The stitches, as the simulator has them: three vertices and a share for each. */
  seams?: { vertices: Uint32Array; shares: Float64Array }[];
}

export type ObjectView = BodyView | GroundView;

interface Placed {
  name: string;
  color: string;
  /** Where the document had the object when this was built. */
  toWorld: Affine;
}

export interface BodyView extends Placed {
  type: 'cloth' | 'solid' | 'collider';
  /** The same for two bodies with the same elements. */
  topology: string;
  firstVertex: number;
  vertexCount: number;
  /** Where its triangles (cloth) or tets (a solid) begin in a field over the elements. */
  firstElement: number;
  /** Vertices here and below are counted from `firstVertex`. */
  triangles: Uint32Array;
  /** Empty for all but a solid. */
  tets: Uint32Array;
  /** Of a solid that was filled with tets: their size before the scene's detail. */
  tetSize?: number;
  /** Of such a solid, for each vertex of its surface, a node of the tets beneath. The nodes come after those vertices. */
  anchors?: Uint32Array;
  /** Of a collider: two vertices for each segment that is no triangle's edge, and the vertices that collide alone. */
  segments: Uint32Array;
  points: Uint32Array;
  /** Of cloth or a collider, if it has any. */
  thickness?: number;
  /** The vertices that each of its pins holds. */
  pins: Uint32Array[];
  /** Its vertex for each of the file's, by which a pin selects. Left out if they are the same. */
  fromFile?: Uint32Array;
}

export interface GroundView extends Placed {
  type: 'ground';
  origin: Vec3;
  normal: Vec3;
}

export interface ProblemView {
  severity: 'error' | 'warning' | 'note';
  object: string | null;
  /** It starts with neither the scene's name nor the object's. */
  message: string;
  /** Where it is worst, in world space at the start. */
  place?: Vec3;
  /** Of what Repair can mend: how many crossings there are, and the places of many of them. */
  crossings?: number;
  marks?: Vec3[];
  /** The mesh file that is not there, as the document writes it. */
  missingFile?: string;
}

export interface CacheView {
  /** Under one id, a frame never changes, so a window may keep it. */
  id: number;
  /** Whether the physics has been edited since these frames were simulated. */
  outdated: boolean;
  /** Of an outdated cache, the last frame that the edits cannot affect. Only edits of keys leave one. */
  validThrough?: number;
  firstFrame: number;
  /** It never passes the document's end frame. */
  lastFrame: number;
  /** Frames with a step that did not converge. */
  unconverged: number[];
}

export interface FrameReport extends AdvanceReport {
  frame: number;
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

export interface LiveView {
  /** New for each session. */
  id: number;
  /** The frame that it was asked to go on from. */
  frame: number;
  /** Whether it waits for a drag, and ends with it. */
  record: boolean;
  /** Null until the solver is ready. */
  device: RunView['device'];
}

export interface FitView {
  running: boolean;
  /** What is being solved, once something is. */
  progress: { simulation: number; frame: number } | null;
  /** In m², for each simulation that ran to its end. */
  losses: number[];
  /** Those of the least loss. */
  values: FittedValue[];
}

interface ExportView {
  file: string;
  done: number;
  total: number;
}

export interface LogEntry {
  id: number;
  tone: 'info' | 'error';
  text: string;
}
