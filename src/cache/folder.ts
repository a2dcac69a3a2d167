import { readdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../scene/input-error.ts';
import { PARTIAL_ENDING } from './frame-file.ts';

// A cache folder holds take-N/INDEX.pliant-frame, where INDEX counts from the start frame.
// The highest N is the current take. Only files with these names are ever deleted.
const TAKE_NAME = /^take-([1-9]\d{0,8})$/;
const FRAME_NAME = /^\d{6,}\.pliant-frame$/;

const frameName = (index: number): string => `${String(index).padStart(6, '0')}.pliant-frame`;
export const framePath = (take: string, index: number): string => join(take, frameName(index));

async function takeNumbers(cache: string): Promise<number[]> {
  const names = await namesIn(cache);
  return names.flatMap((name) => TAKE_NAME.exec(name)?.slice(1).map(Number) ?? []).sort((a, b) => b - a);
}

/** The folders that hold frames, newest first. */
export async function takeFolders(cache: string): Promise<string[]> {
  const folders = (await takeNumbers(cache)).map((number) => join(cache, `take-${number}`));
  const contents = await Promise.all(folders.map(namesIn));
  return folders.filter((_, index) => contents[index].some((name) => FRAME_NAME.test(name)));
}

export async function nextTakeFolder(cache: string): Promise<string> {
  const [highest = 0] = await takeNumbers(cache);
  return join(cache, `take-${highest + 1}`);
}

/** The number of frame files before the first gap. */
export async function countFrames(take: string): Promise<number> {
  const names = new Set(await namesIn(take));
  let count = 0;
  while (names.has(frameName(count))) count++;
  return count;
}

/** Deletes all but the first `keep` frames, from the last one down, so that a reader never sees a gap. */
export async function deleteFrames(take: string, keep: number): Promise<void> {
  const isFrame = (name: string): boolean => FRAME_NAME.test(name.replace(PARTIAL_ENDING, ''));
  const doomed = (await namesIn(take)).filter((name) => isFrame(name) && Number.parseInt(name, 10) >= keep);
  for (const name of doomed.sort().reverse()) await rm(join(take, name), { force: true });
}

export async function deleteTake(take: string): Promise<void> {
  await deleteFrames(take, 0);
  // This fails, as it should, if someone has put a file of their own in the folder.
  await rmdir(take).catch(() => {});
}

async function namesIn(folder: string): Promise<string[]> {
  try {
    return await readdir(folder);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw new InputError(`${folder}: the cache cannot be read (${message})`);
  }
}
