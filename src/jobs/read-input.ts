import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import type { ByteSource } from '../formats/bytes.ts';
import { splitFileName } from '../formats/names.ts';
import { InputError } from '../scene/input-error.ts';
import { checkLimit, type LimitName, megabytes } from '../scene/limits.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'there is no permission to read this file',
  ELOOP: 'this link leads back to itself',
  ENXIO: 'this is a device, a pipe or a socket, not a file',
};

/** By ending. An Alembic archive may have any size, and its limit is on what is read at once. */
const SIZE_LIMITS: Record<string, LimitName> = { '.json': 'sceneMB', '.glb': 'bufferMB', '.bin': 'bufferMB' };

/** Reads a file that the user named, so that a failure is bad input. */
export async function readInput(path: string): Promise<Uint8Array> {
  return withInput(path, ({ size, read }) => read(0, size));
}

/** The same for a file that is read piece by piece while `use` runs. */
export function withInput<T>(path: string, use: (source: ByteSource) => T): T {
  let descriptor: number;
  try {
    // Opening a pipe would otherwise wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    refuse(path, error as NodeJS.ErrnoException);
  }
  try {
    const file = fstatSync(descriptor);
    if (file.isDirectory()) throw new InputError(`${path}: ${REASONS.EISDIR}`);
    if (!file.isFile()) throw new InputError(`${path}: ${REASONS.ENXIO}`);
    const limit = SIZE_LIMITS[splitFileName(path).ending] ?? 'meshFileMB';
    const read = (offset: number, length: number): Uint8Array => {
      checkLimit(limit, megabytes(length), `${path}: it has at least`);
      const bytes = new Uint8Array(length);
      if (readSync(descriptor, bytes, 0, length, offset) < length) throw new InputError(`${path}: the file ends early`);
      return bytes;
    };
    if (splitFileName(path).ending !== '.abc') checkLimit(limit, megabytes(file.size), `${path}: it has`);
    return use({ size: file.size, read });
  } finally {
    closeSync(descriptor);
  }
}

function refuse(path: string, { code = '', message }: NodeJS.ErrnoException): never {
  throw new InputError(`${path}: ${REASONS[code] ?? message}`);
}
