import type { KeyChanges } from '../../../cache/shared-frames.ts';
import type { Hand, LiveOrder, RecordedDrag } from '../../../scene/dragging.ts';
import type { VertexField } from '../../../scene/exporting.ts';
import type { FittedValue } from '../../../scene/fitting.ts';
import type { AnalysisWish, ContactProbe, FrameAnalysis } from '../../../sim/analysis/types.ts';
import type { BackendChoice, DeviceInfo } from '../../../sim/types.ts';
import type { Draft } from '../../draft.ts';
import type { FillingProgress, Fillings } from '../../shot/filling-types.ts';
import type { NewStart, StartOrder } from '../../start/types.ts';
import type { MeshFile, RepairView, SequenceShape, TargetView } from '../protocol.ts';
import type { ProblemView, SceneView } from '../state.ts';

export interface ExportOrder {
  path: string;
  objects: string[];
  firstFrame: number;
  lastFrame: number;
  fields?: VertexField[];
}

export interface FitOrder {
  /** Of the target. */
  path: string;
  parameters: string[];
}

/** Long work that has a process to itself. */
export type Job =
  /** `tellsProblems` is for a scene that the Problems panel does not list, such as a run of a wedge. */
  | { kind: 'simulate'; draft: Draft; fresh: boolean; backend?: BackendChoice; threads?: number; tellsProblems?: true }
  | ({ kind: 'fit'; draft: Draft; backend?: BackendChoice; threads?: number } & FitOrder)
  | ({ kind: 'live'; draft: Draft; backend?: BackendChoice; threads?: number } & LiveOrder)
  | { kind: 'repair'; draft: Draft }
  | ({ kind: 'export'; draft: Draft } & ExportOrder);

export type Report =
  | { type: 'message'; text: string }
  | { type: 'solving'; frame: number; iterations: number; secondsLeft: number | null }
  | { type: 'cached' }
  | { type: 'fitting'; simulation: number; frame: number }
  | { type: 'tried'; loss: number; best: FittedValue[] }
  | { type: 'live'; frame: number; positions: Float32Array; device: DeviceInfo }
  | { type: 'recorded'; drag: RecordedDrag }
  | { type: 'repairing'; share: number }
  | { type: 'repaired'; result: RepairView }
  | { type: 'exporting'; done: number; total: number };

export type Outcome =
  | { status: 'done' | 'stopped' }
  | { status: 'failed'; message: string }
  /** The process ended without a word. `cause` is its signal or exit status. */
  | { status: 'died'; cause: string };

/** What the asker has from the build before, and need not be sent again. */
export interface Known {
  sceneDigest?: string;
  topologies: string[];
}

export interface Build {
  /** Null if the document is invalid. */
  built: {
    /** Null if its digest is known. A body whose topology is known comes without its triangles and tets. */
    scene: SceneView | null;
    sceneDigest: string;
    cacheKey: string;
    keyChanges: KeyChanges;
    /** Two builds with the same one have the same problems to find. */
    checkDigest: string;
    fillingKeys: string[];
  } | null;
  /** Why the document is invalid, or why objects are left out. */
  problems: ProblemView[];
}

export interface TakeAddress {
  folder: string;
  key: string;
  /** A scene with the take's key, in case the take has no snapshot. */
  draft: Draft | null;
}

/** What a lasting worker can be asked. It answers one question at a time. */
export interface Questions {
  build(draft: Draft, known: Known): Promise<Build>;
  check(draft: Draft): Promise<ProblemView[]>;
  /** Of the scene that was built last. */
  sequenceShapes(frame: number): Promise<SequenceShape[]>;
  describeMeshes(path: string): Promise<MeshFile['meshes']>;
  targetView(draft: Draft, path: string): Promise<TargetView>;
  frameAsStart(draft: Draft, order: StartOrder): Promise<NewStart>;
  /** Null if the take has no sound snapshot. */
  takeScene(folder: string): Promise<SceneView | null>;
  /** Null if the take has no sound snapshot of the frames with that key. */
  takeKeyChanges(folder: string, key: string): Promise<KeyChanges | null>;
  analyse(take: TakeAddress, frame: number, wish: AnalysisWish): Promise<FrameAnalysis>;
  probe(take: TakeAddress, frame: number, contact: number): Promise<ContactProbe | null>;
}

export type Question = { kind: 'question'; name: keyof Questions; args: unknown[] };
/** What the builder tells before it answers. */
export type News = { progress: FillingProgress; key: string } | { made: Fillings };
export type Answer = { result: unknown } | { error: string };

export type ToJob = Job | { kind: 'stop' } | { kind: 'grab'; hand: Hand | null };
export type FromJob = Report | { type: 'outcome'; outcome: Outcome };
