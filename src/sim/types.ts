export type BackendChoice = 'auto' | 'gpu' | 'cpu';

export interface DeviceInfo {
  backend: 'gpu' | 'cpu';
  /** The name of the GPU adapter or of the processor. */
  adapter: string;
  threads: number;
  /** Something that the user should be told, such as that the adapter is a software one. */
  note?: string;
}

/** All that is needed to go on from a frame, on either back end. Vertices are those of the input's bodies, in order. */
export interface SimulationState {
  /** Time steps taken since the start. */
  step: number;
  positions: Float64Array;
  velocities: Float64Array;
  /** What the solver has learnt, such as where the barrier had to stiffen. Store it and hand it back unchanged. */
  solverMemory: Uint8Array;
}

export interface StageSeconds {
  collision: number;
  assembly: number;
  solve: number;
  ccd: number;
  lineSearch: number;
}

export interface GpuCounts {
  dispatches: number;
  submits: number;
  readbacks: number;
}

/** What a call to `advance` took and found. */
export interface AdvanceReport {
  steps: number;
  newtonIterations: number;
  linearIterations: number;
  unconvergedSteps: number;
  maxContacts: number;
  /** The smallest gap at the end of a step, in metres, or null if no pair was within the contact distance. */
  minDistance: number | null;
  /** The vertex of a pin or collider that ended farthest from its path, if one had to yield. It counts within the body. */
  pinYield?: {
    body: string;
    vertex: number;
    distance: number;
    /** The cloth whose strain limit held it back, if one did. */
    limitedBy?: string;
  };
  seconds: StageSeconds;
  gpu?: GpuCounts;
}

export interface AdvanceOptions {
  /** Checked after each Newton iteration. `advance` then rejects with its reason, and `state` stays as it was. */
  signal?: AbortSignal;
  onIteration?: () => void;
}

export interface Simulator {
  readonly device: DeviceInfo;
  /** The state after the last finished `advance`. Its arrays are never written again. */
  readonly state: SimulationState;
  /** Takes the time steps of one frame. */
  advance(steps: number, options?: AdvanceOptions): Promise<AdvanceReport>;
  dispose(): Promise<void>;
}

export interface SimulatorOptions {
  backend: BackendChoice;
  /** For the CPU back end. The default is one for each core. */
  threads?: number;
  resume?: SimulationState;
}

/** Whether one back end works on this machine. */
export interface BackendDiagnosis {
  backend: 'gpu' | 'cpu';
  works: boolean;
  /** The device, or why there is none and what to do. */
  detail: string;
  /** Whether `auto` takes this one. */
  chosen: boolean;
}

/**
 * How a solid's first vertices, which are those of its triangles, follow the nodes of its tets. Vertex v has the nodes
 * and weights from `starts[v]` up to `starts[v + 1]`. At rest it is their weighted sum, and the weights add up to 1.
 * A vertex that no triangle uses has none.
 */
export interface Ties {
  starts: Uint32Array;
  /** The first four of each vertex are those of the nearest tet. */
  nodes: Uint32Array;
  weights: Float64Array;
}
