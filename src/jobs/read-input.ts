import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { ByteSource } from '../formats/bytes.ts';
import { InputError } from '../scene/input-error.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'there is no permission to read this file',
};

/** Reads a file that the user named, so that a failure is bad input. */
export function readInput(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error) => refuse(path, error));
}

/** The same for a file that is read piece by piece while `use` runs. */
export function withInput<T>(path: string, use: (source: ByteSource) => T): T {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r');
  } catch (error) {
    refuse(path, error as NodeJS.ErrnoException);
  }
  try {
    const file = fstatSync(descriptor);
    if (file.isDirectory()) throw new InputError(`${path}: ${REASONS.EISDIR}`);
    const read = (offset: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      if (readSync(descriptor, bytes, 0, length, offset) < length) throw new InputError(`${path}: the file ends early`);
      return bytes;
    };
    return use({ size: file.size, read });
  } finally {
    closeSync(descriptor);
  }
}

function refuse(path: string, { code = '', message }: NodeJS.ErrnoException): never {
  throw new InputError(`${path}: ${REASONS[code] ?? message}`);
}
