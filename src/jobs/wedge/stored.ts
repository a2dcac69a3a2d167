import { existsSync } from 'node:fs';
import type { z } from 'zod';
import { valueAt } from '../../scene/document.ts';
import { InputError } from '../../scene/input-error.ts';
import { parseJson } from '../../scene/json.ts';
import { readInput } from '../read-input.ts';

/** What each JSON file of a wedge starts with. */
interface Format {
  format: string;
  version: number;
}

export const storedText = (format: Format, content: object): string =>
  `${JSON.stringify({ ...format, ...content }, null, 2)}\n`;

/** Undefined if there is no such file. Someone else's file, or a newer Pliant's, is refused, so it is never replaced. */
export async function readStored<T>(file: string, own: Format, schema: z.ZodType<T>): Promise<T | undefined> {
  if (!existsSync(file)) return undefined;
  const document = parseJson(await readInput(file), file);
  const version = valueAt(document, ['version']);
  if (valueAt(document, ['format']) !== own.format || typeof version !== 'number') throw foreignFileError(file);
  if (version > own.version) {
    throw new InputError(
      `${file}: it has version ${version}, which is newer than this Pliant reads (${own.version}). Update Pliant`,
    );
  }
  const { success, data } = schema.safeParse(document);
  if (!success) throw new InputError(`${file}: it is damaged. Delete it, which costs no frames`);
  return data;
}

export const foreignFileError = (file: string): InputError =>
  new InputError(`${file}: this file is not a wedge's, and is in its way. Move it, or choose another folder`);
