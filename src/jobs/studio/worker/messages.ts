import type { StudioOptions } from '../launch.ts';
import type { ProblemView, SceneView } from '../state.ts';

/** A scene file or the name of an example, with the options that go with it. */
export interface SceneRequest extends StudioOptions {
  scene: string;
}

export type Job =
  | { kind: 'open'; request: SceneRequest }
  /** If the scene on disk no longer has `digest`, the worker reports it anew before it starts. */
  | { kind: 'simulate'; request: SceneRequest; digest: string; fresh: boolean }
  | { kind: 'export'; request: SceneRequest; path: string; colliders: boolean };

export interface CacheAddress {
  folder: string;
  key: string;
}

export type Report =
  | { type: 'scene'; scene: SceneView; cache: CacheAddress }
  | { type: 'problems'; problems: ProblemView[] }
  | { type: 'message'; text: string }
  | { type: 'solving'; frame: number; iterations: number; secondsLeft: number | null }
  | { type: 'cached' }
  | { type: 'exporting'; done: number; total: number };

export type Outcome =
  | { status: 'done' | 'stopped' }
  | { status: 'failed'; problems: ProblemView[] }
  /** The process ended without a word. `cause` is its signal or exit status. */
  | { status: 'died'; cause: string };

export type ToWorker = Job | { kind: 'stop' };
export type FromWorker = Report | { type: 'outcome'; outcome: Outcome };
