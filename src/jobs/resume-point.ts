import { SOLVER_REVISION } from '../cache/revision.ts';
import { readSnapshot, writeSnapshot } from '../cache/snapshot.ts';
import { hasDamagedStart, openTakes, type Take } from '../cache/take.ts';
import type { CacheWriter } from '../cache/writer.ts';
import { OTHER_SOLVER } from './cached-frames.ts';
import type { Shot } from './shot/shot.ts';
import { snapshotOf } from './shot/snapshot.ts';
import { lastUnaffectedFrame } from './unaffected-frames.ts';

export interface Position {
  take: Take;
  frame: number;
}

interface ResumeOptions {
  fresh?: boolean;
  onMessage?: (message: string) => void;
}

/** The last sound frame that a run can go on from, in a take that this makes the current one. Undefined to start over. */
export async function findResumePoint(
  shot: Shot,
  writer: CacheWriter,
  { fresh, onMessage }: ResumeOptions,
): Promise<Position | undefined> {
  const { start, end } = shot.scene.time;
  const takes = await openTakes(shot.cacheFolder);
  const [current] = takes;
  if (await hasDamagedStart(shot.cacheFolder)) onMessage?.('The start frame of the cache is damaged.');
  if (current && current.first.key !== shot.cacheKey) {
    onMessage?.('The cache no longer matches the scene. It is kept as the previous take.');
  }
  if (fresh) return undefined;

  for (const match of takes.filter(({ first }) => first.key === shot.cacheKey)) {
    const frame = await match.lastSoundFrame(end);
    if (frame < Math.min(await match.lastFrame(), end)) onMessage?.(`Frame ${frame + 1} of the cache is damaged.`);
    if (frame < start) continue;
    const isOwn = match.solver === SOLVER_REVISION;
    if (!isOwn && frame < end) {
      if (match === current) onMessage?.(`${OTHER_SOLVER} It cannot be continued, and is kept as the previous take.`);
      continue;
    }

    const further = frame < end && (await branchOff(shot, writer, takes, frame, onMessage));
    if (further) return further;

    if (match !== current) onMessage?.('The take before it does match, and is taken up again.');
    const take = match === current ? match : await writer.restore(match);
    if (!(await readSnapshot(take.folder)))
      onMessage?.("The cache's snapshot of the scene is missing or damaged, and is written again.");
    // Names and colours may have changed. That is not worth failing for, as a finished cache on a full disk would.
    await writer
      .refurnish(take, (folder) => writeSnapshot(folder, snapshotOf(shot)))
      .catch((error) => onMessage?.(`warning: ${error.message}`));
    if (!isOwn) onMessage?.(`${OTHER_SOLVER} Start over to simulate it with this one.`);
    onMessage?.(frame === end ? 'The cache already has every frame.' : `Resuming after frame ${frame}.`);
    return { take, frame };
  }
  return branchOff(shot, writer, takes, start, onMessage);
}

/** Begins a take with the frames that a change of keys has not affected, if one of `takes` has such past `reached`. */
async function branchOff(
  shot: Shot,
  writer: CacheWriter,
  takes: Take[],
  reached: number,
  onMessage: ResumeOptions['onMessage'],
): Promise<Position | undefined> {
  const { end } = shot.scene.time;
  let source: Take | undefined;
  let frame = reached;
  for (const take of takes.filter(({ first, solver }) => first.key !== shot.cacheKey && solver === SOLVER_REVISION)) {
    const unaffected = Math.min((await lastUnaffectedFrame(shot, take)) ?? frame, end);
    const sound = unaffected > frame ? await take.lastSoundFrame(unaffected) : frame;
    if (sound > frame) [source, frame] = [take, sound];
  }
  if (!source) return undefined;
  onMessage?.(`Only keys have changed, and the frames up to ${frame} stay as they are.`);
  const take = await writer.branch(source, frame, shot.cacheKey, (folder) => writeSnapshot(folder, snapshotOf(shot)));
  return { take, frame };
}
