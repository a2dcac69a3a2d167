import type { AdvanceReport, DeviceInfo, SimulationState } from '../sim/types.ts';
import { DamagedFileError, FRAME, readSections, writeSections } from './section-file.ts';

/** What a frame says about itself. No other file is needed to read it. */
export interface FrameInfo {
  key: string;
  /** The revision of the solver. */
  solver?: number;
  frame: number;
  fps: number;
  /** The bodies whose vertices the frame holds, in order, under the names that they had when it was simulated. */
  bodies: { name: string; vertices: number }[];
  device: DeviceInfo;
  /** How the solver reached this frame. The first frame has none. */
  report?: AdvanceReport;
}

interface Header {
  info: FrameInfo;
  step: number;
}

export function writeFrame(path: string, info: FrameInfo, state: SimulationState): Promise<void> {
  const { step, positions, velocities, solverMemory } = state;
  return writeSections(path, FRAME, { info, step } satisfies Header, { positions, velocities, solverMemory });
}

export function readInfo(path: string): Promise<FrameInfo> {
  return readSections(path, FRAME, async ({ info }: Header) => info);
}

export function readPositions(path: string): Promise<Float64Array> {
  return readSections(path, FRAME, async (_, read) => new Float64Array(await read('positions')));
}

/** In Electron, the first touch of new memory costs more than reading and checking a frame, so buffers are used again. */
const spareBuffers: ArrayBuffer[] = [];
/** As many as playback reads at once. */
const MAX_SPARE_BUFFERS = 4;

/** A cache that is deleted and filled again uses the same paths, so the frame must prove that it has the `key`. */
export function readSinglePositions(path: string, key: string): Promise<Float32Array> {
  return readSections(path, FRAME, async ({ info }: Header, read) => {
    if (info.key !== key) throw new DamagedFileError(path);
    const buffer = await read('positions', spareBuffers.pop());
    const positions = new Float32Array(new Float64Array(buffer));
    if (spareBuffers.length < MAX_SPARE_BUFFERS) spareBuffers.push(buffer);
    return positions;
  });
}

export function readState(path: string): Promise<SimulationState> {
  return readSections(path, FRAME, async ({ step }: Header, read) => ({
    step,
    positions: new Float64Array(await read('positions')),
    velocities: new Float64Array(await read('velocities')),
    solverMemory: new Uint8Array(await read('solverMemory')),
  }));
}
