import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { valueAt } from '../../../scene/document.ts';
import type { SceneDocument } from '../../../scene/editing/tree.ts';
import { isEditable } from '../document/editable.ts';
import { preferencesPath } from '../preferences/file.ts';

const VERSION = 1;
const FILE_NAME = 'autosave.json';

const absolutePath = z.string().refine(isAbsolute);

const unsavedWork = z.object({
  origin: z.object({ kind: z.enum(['file', 'example', 'new']), file: absolutePath, cacheFolder: absolutePath }),
  /** Its mesh files are relative to `origin.file`. */
  document: z.custom<SceneDocument>(isEditable),
  /** Of the scene's file as it was opened or last saved. */
  digest: z.string().nullable(),
  /** The mesh files that saving leaves absolute. */
  anchored: z.array(z.string()),
});

const autosave = unsavedWork.extend({
  version: z.literal(VERSION),
  savedAt: z.iso.datetime(),
  /** The folder that `pliant serve` was confined to, or null for the desktop. */
  served: absolutePath.nullable(),
});

export type UnsavedWork = z.infer<typeof unsavedWork>;
export type Autosave = z.infer<typeof autosave>;

/** Holds a folder for each autosave. It is not among the caches, which a user may delete at any time. */
export const autosavesFolder = (): string => join(dirname(preferencesPath()), 'autosaves');

export function writeAutosave(folder: string, work: UnsavedWork, served: string | null): Promise<void> {
  const content: Autosave = { version: VERSION, savedAt: new Date().toISOString(), served, ...work };
  return writeFileAtomic(join(folder, FILE_NAME), JSON.stringify(content));
}

/** Undefined if its owner was killed before it first wrote. */
export async function readAutosave(folder: string): Promise<Autosave | undefined> {
  const path = join(folder, FILE_NAME);
  let json: unknown;
  try {
    json = JSON.parse(await readFile(path, 'utf8'));
    return autosave.parse(json);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    const isNewer = Number(valueAt(json, ['version'])) > VERSION;
    const reason = isNewer ? 'is from a newer version of Pliant' : 'cannot be read';
    throw new Error(`The autosave ${path} ${reason}, and has been left as it is`, { cause });
  }
}
