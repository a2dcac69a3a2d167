// Apart from the code, since the app names these and must not reach the simulator.

/** One value of the scene, by its `--set` path, and what to try for it. */
export interface Variation {
  path: string;
  values: unknown[];
}

/** The files of a run. The cache is the usual one of the scene file, so every command works on that file as it is. */
export interface RunFiles {
  scene: string;
  cache: string;
}

export interface PlannedRun extends RunFiles {
  /** Made from the values alone, and safe as a file name everywhere. */
  name: string;
  /** By path. */
  values: Record<string, unknown>;
  /** The same as `PATH=JSON`. */
  settings: string[];
  /** The same for people, with the paths cut short. */
  label: string;
  /** Why these values make an invalid scene, if they do. */
  refusal?: string;
}

export interface WedgePlan {
  folder: string;
  variations: Variation[];
  /** The last variation changes fastest. */
  runs: PlannedRun[];
}

export const FAILURES = ['error', 'killed', 'cancelled', 'timeout', 'out-of-memory', 'node-failure'] as const;
export type Failure = (typeof FAILURES)[number];

/** Over all the frames of a run, however often it was resumed. */
export interface RunStatistics {
  frames: number;
  steps: number;
  newtonIterations: number;
  unconvergedSteps: number;
  maxContacts: number;
  minDistance: number | null;
  /** In the solver's stages. */
  seconds: number;
}

export interface RunState {
  /** A wedge that has ended has only `done` and `failed`. */
  status: 'waiting' | 'running' | 'done' | 'failed';
  failure?: Failure;
  error?: string;
  statistics?: RunStatistics;
  /** On a farm, the job's id and its log file. */
  job?: string;
  log?: string;
}

export type RunRecord = Pick<PlannedRun, 'name' | 'values' | 'label'> & RunFiles & RunState;

export interface WedgeSummary {
  /** The scene file that was varied. */
  scene: string;
  folder: string;
  variations: Variation[];
  runs: RunRecord[];
}
