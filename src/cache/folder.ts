import { existsSync } from 'node:fs';
import { lstat, readdir, rm, rmdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../scene/input-error.ts';
import { lockCache } from './lock.ts';
import { beginsLikeOurs, PARTIAL_ENDING } from './section-file.ts';

// A cache folder holds take-N/INDEX.pliant-frame, where INDEX counts from the start frame, and a snapshot.
// The highest N is the current take. Only files with these names are ever deleted.
const TAKE_NAME = /^take-([1-9]\d*)$/;
const FRAME_NAME = /^\d{6,}\.pliant-frame$/;
const SNAPSHOT_NAME = 'scene.pliant-snapshot';

const finalName = (name: string): string => basename(name, PARTIAL_ENDING);
// Both hold for a file that is only partly written, too.
const isFrame = (name: string): boolean => FRAME_NAME.test(finalName(name));
const isOurName = (name: string): boolean => isFrame(name) || finalName(name) === SNAPSHOT_NAME;

const frameName = (index: number): string => `${String(index).padStart(6, '0')}.pliant-frame`;
export const framePath = (take: string, index: number): string => join(take, frameName(index));
export const snapshotPath = (take: string): string => join(take, SNAPSHOT_NAME);

async function takeNumbers(cache: string): Promise<bigint[]> {
  const names = await namesIn(cache);
  return names.flatMap((name) => TAKE_NAME.exec(name)?.slice(1).map(BigInt) ?? []).sort((a, b) => Number(b - a));
}

/** The folders that hold files of ours, newest first. A run that was killed as it began leaves one with no frames. */
export async function takeFolders(cache: string): Promise<string[]> {
  const folders = (await takeNumbers(cache)).map((number) => join(cache, `take-${number}`));
  const contents = await Promise.all(folders.map(namesIn));
  return folders.filter((_, index) => contents[index].some(isOurName));
}

export async function nextTakeFolder(cache: string): Promise<string> {
  const [highest = 0n] = await takeNumbers(cache);
  return join(cache, `take-${highest + 1n}`);
}

/** The number of frame files before the first gap. */
export async function countFrames(take: string): Promise<number> {
  const names = new Set(await namesIn(take));
  let count = 0;
  while (names.has(frameName(count))) count++;
  return count;
}

export const hasFrames = async (take: string): Promise<boolean> =>
  (await namesIn(take)).some((name) => FRAME_NAME.test(name));

/** Deletes all but the first `keep` frames, from the last one down, so that a reader never sees a gap. */
export async function deleteFrames(take: string, keep: number): Promise<void> {
  const doomed = (await ourFilesIn(take)).filter((name) => isFrame(name) && Number.parseInt(name, 10) >= keep);
  for (const name of doomed.sort().reverse()) await rm(join(take, name), { force: true });
}

/** A link to a take that lies elsewhere is left alone, and so is a folder whose files only have names like ours. */
export async function deleteTake(take: string): Promise<void> {
  if ((await lstat(take)).isSymbolicLink() || !(await holdsOurFile(take))) return;
  await deleteFrames(take, 0);
  for (const name of await ourFilesIn(take)) await rm(join(take, name), { force: true });
  // This fails, as it should, if someone has put a file of their own in the folder.
  await rmdir(take).catch(() => {});
}

async function holdsOurFile(take: string): Promise<boolean> {
  for (const name of await ourFilesIn(take)) if (await beginsLikeOurs(join(take, name))) return true;
  return false;
}

/** Pliant makes neither links nor folders in a take. */
async function ourFilesIn(take: string): Promise<string[]> {
  const entries = await readdir(take, { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && isOurName(entry.name)).map(({ name }) => name);
}

/** Files that Pliant did not write stay, and so do their folders. */
export async function deleteCache(cache: string): Promise<void> {
  if (!existsSync(cache)) return;
  // Taking the lock also clears the one that a killed run left.
  const lock = await lockCache(cache);
  try {
    for (const take of await takeFolders(cache)) await deleteTake(take);
  } finally {
    await lock.release();
  }
  await rmdir(cache).catch(() => {});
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
