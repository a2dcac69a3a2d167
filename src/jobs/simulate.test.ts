import { mkdirSync, readdirSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { framePath, snapshotPath } from '../cache/folder.ts';
import { readSnapshot } from '../cache/snapshot.ts';
import { openTakes } from '../cache/take.ts';
import { cachedFrames, cacheStatus } from './cached-frames.ts';
import { loadShot } from './load.ts';
import { currentTake, run, statesOf } from './testing/runs.ts';
import { LANDING, shotOf } from './testing/scenes.ts';

describe('a run', () => {
  it('announces each frame, starting with the rest shape', async () => {
    const shot = await shotOf(LANDING);
    const heights: [number, number][] = [];
    const result = await run(shot, { onFrame: (frame, positions) => heights.push([frame, positions[1]]) });
    expect(result).toMatchObject({ steps: 10, lastFrame: 6, stopped: false });
    expect(result.report.maxContacts).toBeGreaterThan(0);
    expect(heights.map(([frame]) => frame)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(heights[0][1]).toBe(0.23);
    expect(heights[5][1]).toBeLessThan(0.2);
    expect(await cacheStatus(shot)).toMatchObject({ state: 'complete', lastFrame: 6 });
    expect(await run(shot)).toMatchObject({ steps: 0, lastFrame: 6, device: result.device });
  });

  it('gives the same bits when resumed after any frame', async () => {
    const shot = await shotOf(LANDING);
    await run(shot);
    const unbroken = await statesOf(shot);
    for (let sound = 5; sound >= 0; sound--) {
      truncateSync(framePath((await currentTake(shot)).folder, sound), sound === 0 ? 70 : 700);
      const said = expect.stringContaining(
        sound === 0 ? 'start frame of the cache is damaged' : `Frame ${sound + 1} of`,
      );
      if (sound === 0) await expect(cachedFrames(shot, {})).rejects.toThrow(/start frame .* is damaged/);
      expect(await run(shot)).toMatchObject({ steps: 2 * (6 - Math.max(sound, 1)), said });
      expect(await statesOf(shot)).toEqual(unbroken);
    }
  });

  it('mends a damaged snapshot, at the cost of no frame', async () => {
    const shot = await shotOf(LANDING);
    await run(shot);
    const { folder } = await currentTake(shot);
    truncateSync(snapshotPath(folder), 700);
    expect(await run(shot)).toMatchObject({ steps: 0, said: expect.stringMatching(/snapshot .* damaged/) });
    expect((await readSnapshot(folder)).input).toEqual(shot.input);
  });

  it('stops inside a frame, keeps those before it, and goes on to the same bits', async () => {
    const [shot, twin] = [await shotOf(LANDING), await shotOf(LANDING)];
    const stop = new AbortController();
    let callsAtFrame3 = 0;
    const onProgress = ({ frame }) => frame === 3 && ++callsAtFrame3 === 2 && stop.abort();
    expect(await run(shot, { signal: stop.signal, onProgress })).toMatchObject({ stopped: true, lastFrame: 3 });
    expect(await cacheStatus(shot)).toMatchObject({ state: 'unfinished', lastFrame: 3 });
    expect(await run(shot)).toMatchObject({ steps: 6, said: 'Resuming after frame 3.' });
    await run(twin);
    expect(await statesOf(shot)).toEqual(await statesOf(twin));
  });

  it('keeps its frames and frees the cache when it fails', async () => {
    const shot = await shotOf(LANDING);
    const blockFrame4 = (frame: number) => frame === 3 && mkdirSync(framePath(`${shot.cacheFolder}/take-1`, 3));
    await expect(run(shot, { onFrame: blockFrame4 })).rejects.toThrow(/frame 4 failed.*\n.*frames up to 3/);
    expect(await (await currentTake(shot)).lastSoundFrame(3)).toBe(3);
    expect(readdirSync(shot.cacheFolder)).toEqual(['take-1']);
  });

  it('keeps the take of the scene before an edit, and returns to it when the edit is undone', async () => {
    const shot = await shotOf(LANDING);
    const edited = await loadShot(shot.file, { set: ['gravity.1=-1'] });
    await run(shot);
    expect(await cacheStatus(edited)).toMatchObject({ state: 'outdated' });
    expect(await run(edited)).toMatchObject({ steps: 10, said: expect.stringContaining('no longer matches') });
    expect(await run(shot)).toMatchObject({ steps: 0 });
    expect(await run(shot, { fresh: true })).toMatchObject({ steps: 10 });
    expect((await openTakes(shot.cacheFolder)).map(({ first }) => first.key)).toEqual([shot.cacheKey, edited.cacheKey]);
  });
});
