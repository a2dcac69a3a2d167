import { type FileHandle, open, rename, unlink, writeFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { InputError } from '../scene/input-error.ts';
import { markTemporary } from '../scene/temporary-files.ts';

// A cache file is: a magic word, the header's length and CRC-32 (u32 each), the header as JSON, then the sections.
// Every later version keeps that much, so that a newer file can be told from a damaged one.
const MAGIC_BYTES = 8;
/** Every magic word begins with this. */
const FAMILY = 'PLIANT';
const JOINED_BYTES = 2 ** 20;
const PRELUDE_BYTES = 16;

export const PARTIAL_ENDING = '.part';

interface FileKind {
  magic: string;
  version: number;
}

export const FRAME: FileKind = { magic: 'PLIANTFR', version: 1 };
export const SNAPSHOT: FileKind = { magic: 'PLIANTSC', version: 1 };

interface Envelope {
  version: number;
  sections: Record<string, { offset: number; bytes: number; crc: number }>;
}

/** A file of the cache that is missing, cut short or changed. */
export class DamagedFileError extends Error {
  override name = 'DamagedFileError';

  constructor(path: string) {
    super(`${path}: the cached frame is missing or damaged. "pliant sim" simulates it again`);
  }
}

/** For `catch`: a damaged file gives `undefined`, and any other failure stands. */
export function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof DamagedFileError)) throw error;
}

/** The file appears whole or not at all. It is not flushed: after a power cut, the checksums find what was lost. */
export async function writeWhole(path: string, create: (partial: string) => Promise<void>): Promise<void> {
  const partial = path + PARTIAL_ENDING;
  const unmark = markTemporary(partial);
  try {
    // `create` must refuse a file that is there. Writing into a link would change what it points to.
    await create(partial).catch(async (error) => {
      if (error.code !== 'EEXIST') throw error;
      await unlink(partial);
      await create(partial);
    });
    await rename(partial, path);
  } catch (error) {
    await unlink(partial).catch(() => {});
    throw error;
  } finally {
    unmark();
  }
}

/** Whether a file begins like one of a cache, as far as it goes. */
export async function beginsLikeOurs(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(FAMILY.length), 0, FAMILY.length, 0);
    return FAMILY.startsWith(buffer.toString('latin1', 0, bytesRead));
  } finally {
    await file.close();
  }
}

export function writeSections(
  path: string,
  { magic, version }: FileKind,
  header: object,
  arrays: Record<string, ArrayBufferView>,
): Promise<void> {
  const sections: Envelope['sections'] = {};
  let offset = 0;
  const parts = Object.entries(arrays).map(([name, { buffer, byteOffset, byteLength }]) => {
    const part = new Uint8Array(buffer, byteOffset, byteLength);
    sections[name] = { offset, bytes: byteLength, crc: checksum(part) };
    offset += byteLength;
    return part;
  });
  const json = Buffer.from(JSON.stringify({ version, ...header, sections }));
  const prelude = Buffer.alloc(PRELUDE_BYTES);
  prelude.write(magic);
  prelude.writeUInt32LE(json.length, 8);
  prelude.writeUInt32LE(checksum(json), 12);
  // Each piece is one more trip to the thread pool, which costs more than copying a small frame.
  const pieces = [prelude, json, ...parts];
  const content = offset < JOINED_BYTES ? Buffer.concat(pieces) : pieces;
  return writeWhole(path, (partial) => writeFile(partial, content, { flag: 'wx' }));
}

/** `into` is used if it has the section's length. */
type ReadSection = (section: string, into?: ArrayBuffer) => Promise<ArrayBuffer>;

/** Only the sections that `use` asks for are read, each against its checksum. */
export async function readSections<Header, T>(
  path: string,
  { magic, version }: FileKind,
  use: (header: Header & Envelope, read: ReadSection) => Promise<T>,
): Promise<T> {
  const file: FileHandle = await open(path).catch((error) => {
    throw ['ENOENT', 'ENOTDIR'].includes(error.code) ? new DamagedFileError(path) : error;
  });
  try {
    const { size } = await file.stat();
    const readRange = async (
      offset: number,
      length: number,
      crc?: number,
      into?: ArrayBuffer,
    ): Promise<Buffer<ArrayBuffer>> => {
      if (offset + length > size) throw new DamagedFileError(path);
      const bytes = Buffer.from(into?.byteLength === length ? into : new ArrayBuffer(length));
      await file.read(bytes, 0, length, offset);
      if (crc !== undefined && checksum(bytes) !== crc) throw new DamagedFileError(path);
      return bytes;
    };

    const prelude = await readRange(0, PRELUDE_BYTES);
    if (prelude.toString('latin1', 0, MAGIC_BYTES) !== magic) throw new DamagedFileError(path);
    const json = await readRange(PRELUDE_BYTES, prelude.readUInt32LE(8), prelude.readUInt32LE(12));
    if (json.length === 0) throw new DamagedFileError(path);
    const header: Header & Envelope = JSON.parse(json.toString());
    if (header.version > version) {
      throw new InputError(`${path}: a newer Pliant wrote this cache. Update Pliant, or choose another --cache`);
    }
    return await use(header, async (section, into) => {
      const { offset, bytes, crc } = header.sections[section];
      return (await readRange(PRELUDE_BYTES + json.length + offset, bytes, crc, into)).buffer;
    });
  } finally {
    await file.close();
  }
}

const checksum = (bytes: Uint8Array): number => (bytes.length === 0 ? 0 : crc32(bytes));
