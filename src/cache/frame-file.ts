import { type FileHandle, open, rename, rm, writeFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { InputError } from '../scene/input-error.ts';
import type { AdvanceReport, DeviceInfo, SimulationState } from '../sim/types.ts';

// A frame file is: the magic word, the header's length and CRC-32 (u32 each), the header as JSON, then the sections.
// Every later version keeps that much, so that a newer file can be told from a damaged one.
const MAGIC = 'PLIANTFR';
const PRELUDE_BYTES = 16;
const CACHE_VERSION = 1;
const SECTIONS = ['positions', 'velocities', 'solverMemory'] as const;
type Section = (typeof SECTIONS)[number];

export const PARTIAL_ENDING = '.part';

/** What a frame says about itself. No other file is needed to read it. */
export interface FrameInfo {
  key: string;
  frame: number;
  fps: number;
  /** The bodies whose vertices the frame holds, in order, under the names that they had when it was simulated. */
  bodies: { name: string; vertices: number }[];
  device: DeviceInfo;
  /** How the solver reached this frame. The first frame has none. */
  report?: AdvanceReport;
}

interface Header {
  version: number;
  info: FrameInfo;
  step: number;
  sections: Record<Section, { offset: number; bytes: number; crc: number }>;
}

/** A frame file that is missing, cut short or changed. */
export class DamagedFrameError extends Error {
  override name = 'DamagedFrameError';

  constructor(path: string) {
    super(`${path}: the cached frame is missing or damaged. "pliant sim" simulates it again`);
  }
}

/** The file appears whole or not at all. It is not flushed: after a power cut, the checksums find what was lost. */
export async function writeFrame(path: string, info: FrameInfo, state: SimulationState): Promise<void> {
  const parts = SECTIONS.map((name) => bytesOf(state[name]));
  let end = 0;
  const places = parts.map((part, index) => {
    end += part.length;
    return [SECTIONS[index], { offset: end - part.length, bytes: part.length, crc: checksum(part) }];
  });
  const header: Header = { version: CACHE_VERSION, info, step: state.step, sections: Object.fromEntries(places) };
  const json = Buffer.from(JSON.stringify(header));
  const prelude = Buffer.alloc(PRELUDE_BYTES);
  prelude.write(MAGIC);
  prelude.writeUInt32LE(json.length, 8);
  prelude.writeUInt32LE(checksum(json), 12);

  const partial = path + PARTIAL_ENDING;
  try {
    await writeFile(partial, [prelude, json, ...parts]);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

export function readInfo(path: string): Promise<FrameInfo> {
  return withFrame(path, async ({ info }) => info);
}

export function readPositions(path: string): Promise<Float64Array> {
  return withFrame(path, async (_, read) => new Float64Array(await read('positions')));
}

export function readState(path: string): Promise<SimulationState> {
  return withFrame(path, async ({ step }, read) => ({
    step,
    positions: new Float64Array(await read('positions')),
    velocities: new Float64Array(await read('velocities')),
    solverMemory: new Uint8Array(await read('solverMemory')),
  }));
}

/** For `catch`: a damaged frame gives `undefined`, and any other failure stands. */
export function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof DamagedFrameError)) throw error;
}

async function withFrame<T>(
  path: string,
  use: (header: Header, read: (section: Section) => Promise<ArrayBuffer>) => Promise<T>,
): Promise<T> {
  const file: FileHandle = await open(path).catch((error) => {
    throw error.code === 'ENOENT' ? new DamagedFrameError(path) : error;
  });
  try {
    const { size } = await file.stat();
    const readRange = async (offset: number, length: number, crc?: number): Promise<Buffer<ArrayBuffer>> => {
      if (offset + length > size) throw new DamagedFrameError(path);
      const bytes = Buffer.from(new ArrayBuffer(length));
      await file.read(bytes, 0, length, offset);
      if (crc !== undefined && checksum(bytes) !== crc) throw new DamagedFrameError(path);
      return bytes;
    };

    const prelude = await readRange(0, PRELUDE_BYTES);
    if (prelude.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new DamagedFrameError(path);
    const json = await readRange(PRELUDE_BYTES, prelude.readUInt32LE(8), prelude.readUInt32LE(12));
    if (json.length === 0) throw new DamagedFrameError(path);
    const header: Header = JSON.parse(json.toString());
    if (header.version > CACHE_VERSION) {
      throw new InputError(`${path}: a newer Pliant wrote this cache. Update Pliant, or choose another --cache`);
    }
    return await use(header, async (section) => {
      const { offset, bytes, crc } = header.sections[section];
      return (await readRange(PRELUDE_BYTES + json.length + offset, bytes, crc)).buffer;
    });
  } finally {
    await file.close();
  }
}

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
const checksum = (bytes: Uint8Array): number => (bytes.length === 0 ? 0 : crc32(bytes));
