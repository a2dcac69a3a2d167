import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { framePath, snapshotPath } from '../cache/folder.ts';
import { keyChangesOf } from '../cache/key-changes.ts';
import { lastSharedFrame } from '../cache/shared-frames.ts';
import { openTakes } from '../cache/take.ts';
import { createAnalyser } from '../sim/analysis/analyser.ts';
import { cachedFrames } from './cached-frames.ts';
import { loadShot } from './load.ts';
import { openStudio } from './studio/testing/open-studio.ts';
import { currentTake, run, statesOf } from './testing/runs.ts';
import { at, cube, floor, LANDING, sheet, shotOf, writeScene } from './testing/scenes.ts';

const keys = (values) => ({ keys: Object.entries(values).map(([frame, value]) => ({ frame: Number(frame), value })) });
const lifts = (heights, ease = 'linear') => ({
  keys: Object.entries(heights).map(([frame, y]) => ({ frame: Number(frame), position: [0, y, 0], ease })),
});
const held = (motion, rest = {}) => sheet({ pins: [{ select: { vertices: [0, 4] }, motion }], ...rest });
const paddle = (motion) => cube({ name: 'paddle', type: 'collider', ...at(0, -0.12, 0), motion });
const rig = (motion, child) => ({ name: 'rig', type: 'group', motion, children: [child] });

describe('the last frame that an edit cannot affect', () => {
  const rough = (friction) => sheet({ material: { friction } });
  const spin = { spin: { axis: [0, 1, 0], degreesPerSecond: 10 } };
  it.each([
    ['first keys', rough(0.5), rough(keys({ 10: 0.5, 20: 1 })), 10],
    ['first keys on a default', sheet(), rough(keys({ 10: 0.5, 20: 1 })), 10],
    ['first keys with another start', rough(0.4), rough(keys({ 10: 0.5, 20: 1 })), undefined],
    ['a value', rough(keys({ 1: 0, 5: 1, 9: 2 })), rough(keys({ 1: 0, 5: 1, 9: 3 })), 5],
    ['a value in the first span', rough(keys({ 1: 0, 5: 1 })), rough(keys({ 1: 0, 5: 2 })), undefined],
    ['a later key', rough(keys({ 1: 0, 5: 1 })), rough(keys({ 1: 0, 5: 1, 30: 1, 40: 0 })), 30],
    ['a moved key', rough(keys({ 7: 0, 20: 1 })), rough(keys({ 12: 0, 20: 1 })), 7],
    ['a key that changes nothing', rough(keys({ 7: 0, 20: 1 })), rough(keys({ 3: 0, 7: 0, 20: 1 })), Infinity],
    ['a key between frames', rough(0), rough(keys({ 7.75: 0, 20.5: 1 })), 7],
    ['more than keys', rough(0), sheet({ material: { friction: keys({ 7: 0, 9: 1 }), damping: 1 } }), undefined],
    ["a pin's first keys", held(), held(lifts({ 1: 0, 6: 0, 9: 1 })), 6],
    ["a group's first keys", rig(undefined, held(spin)), rig(lifts({ 6: 0, 9: 1 }), held(spin)), 6],
    ['an ease', held(lifts({ 4: 0, 9: 1 })), held(lifts({ 4: 0, 9: 1 }, 'smooth')), 4],
    ["a collider's key", paddle(lifts({ 1: 0, 5: 1, 9: 0 })), paddle(lifts({ 1: 0, 5: 1, 9: 2 })), 5],
    ["a collider's first keys, which let it yield", paddle(), paddle(lifts({ 6: 0, 9: 1 })), undefined],
    ['a steady motion', held(), held(spin), undefined],
  ])('%s', async (_, before, after, frame) => {
    const shots = await Promise.all([before, after].map((object) => shotOf({ objects: [object] })));
    const [a, b] = shots.map(({ input, scene, cacheKey }) => keyChangesOf(input, scene.time, cacheKey));
    expect([lastSharedFrame(a, b), lastSharedFrame(b, a)]).toEqual([frame, frame]);
  });

  it('is that of the key at any frame rate', async () => {
    for (let frame = 2; frame < 20; frame++) {
      const time = { fps: 30000 / 1001, substeps: 5 };
      const shots = [0, keys({ [frame]: 0, 50: 1 })].map((friction) => shotOf({ time, objects: [rough(friction)] }));
      const [a, b] = (await Promise.all(shots)).map((shot) => keyChangesOf(shot.input, shot.scene.time, shot.cacheKey));
      expect(lastSharedFrame(a, b)).toBe(frame);
    }
  });
});

const setting = (path, value) => ({ set: [`${path}=${JSON.stringify(value)}`] });
const SOFTENED = setting('cube.material.youngsModulus', keys({ 4: 1e5, 6: 1e3 }));
const BALLOON = {
  time: LANDING.time,
  objects: [sheet({ geometry: { primitive: 'sphere', segments: 8 }, pressure: 10 })],
};
const MOVING = { time: LANDING.time, objects: [held(), paddle(lifts({ 1: 0, 4: 0.03, 6: 0 }))] };

describe('after a change of keys', () => {
  it.each([
    ['a solid', LANDING, SOFTENED],
    ['a ground', LANDING, setting('floor.material.friction', keys({ 4: 0.5, 5: 0 }))],
    ['warp and weft', MOVING, setting('sheet.material.stretchStiffness', keys({ 4: 1000, 6: [10, 100] }))],
    ['a pin', MOVING, setting('sheet.pins.0.motion', lifts({ 4: 0, 6: 0.05 }))],
    ['a collider', MOVING, setting('paddle.motion.keys.2.position', [0, 0.06, 0])],
    [
      'wind',
      { ...MOVING, wind: { velocity: [0.3, 2, 0], turbulence: 0.5 } },
      setting('wind.velocity', keys({ 4: [0.3, 2, 0], 6: [5, 0, 0] })),
    ],
    ['turbulence', { ...MOVING, wind: { velocity: [0.3, 2, 0] } }, setting('wind.turbulence', keys({ 4: 0, 6: 1 }))],
    [
      'still air',
      { ...MOVING, wind: { velocity: [0, 0, 0] } },
      setting('wind.velocity', keys({ 4: [0, 0, 0], 6: [0, 5, 0] })),
    ],
    ['damping', LANDING, setting('sheet.material.damping', keys({ 4: 0, 6: 0.1 }))],
    ['pressure', BALLOON, setting('sheet.pressure', keys({ 4: 10, 6: 100 }))],
    ['BDF2', { ...LANDING, solver: { integrator: 'bdf2' } }, SOFTENED],
    ['standard IPC', { ...LANDING, solver: { barrier: 'ipc' } }, SOFTENED],
  ])('sim goes on from the last unaffected frame, with the bits of a fresh run: %s', async (_, scene, edit) => {
    const before = await shotOf(scene);
    await run(before);
    const old = await statesOf(before);
    const [edited, fresh] = [await loadShot(before.file, edit), await loadShot(writeScene(scene), edit)];
    expect(await run(edited)).toMatchObject({ steps: 4, said: expect.stringContaining('frames up to 4 stay') });
    await run(fresh);
    const states = await statesOf(edited);
    expect(states).toEqual(await statesOf(fresh));
    expect(states[4].positions).not.toEqual(old[4].positions);
    expect((await openTakes(before.cacheFolder)).map(({ first }) => first.key)).toEqual([
      edited.cacheKey,
      before.cacheKey,
    ]);
    expect((await run(before)).steps).toBe(0);
  });

  it('export and verify take the unaffected frames as an unfinished cache', async () => {
    const before = await shotOf(LANDING);
    await run(before);
    const said = [];
    const edited = await loadShot(before.file, SOFTENED);
    expect(await cachedFrames(edited, { onMessage: (text) => said.push(text) })).toMatchObject({ lastFrame: 4 });
    expect(said.join(' ')).toMatch(/outdates the cache from frame 5.*unfinished: it goes to frame 4 of 6/);
    await expect(cachedFrames(edited, {}, { firstFrame: 5, lastFrame: 6 })).rejects.toThrow('only to frame 4');
    rmSync(snapshotPath((await currentTake(before)).folder));
    await expect(cachedFrames(edited, {})).rejects.toThrow('no longer matches');
  });

  it('a damaged frame is not kept, and --fresh keeps none', async () => {
    const before = await shotOf(LANDING);
    await run(before);
    writeFileSync(framePath((await currentTake(before)).folder, 2), 'PLIANT');
    const edited = await loadShot(before.file, SOFTENED);
    expect((await run(edited)).steps).toBe(8);
    expect((await run(edited, { fresh: true })).steps).toBe(10);
  });

  it('the app knows from where the cache is outdated, also when the scene is opened again', async () => {
    const shot = await shotOf(LANDING);
    await run(shot);
    const { edit, opened } = await openStudio(shot.file, SOFTENED);
    expect(opened.cache).toMatchObject({ outdated: true, validThrough: 4, lastFrame: 6 });
    const later = await edit(({ objects }) =>
      Object.assign(objects[1].material, { youngsModulus: keys({ 6: 1e5, 9: 1 }) }),
    );
    expect(later.cache).toMatchObject({ outdated: false, lastFrame: 6 });
  });
});

it("overlays read a frame with that frame's values", async () => {
  const landing = (youngsModulus) => ({
    ...LANDING,
    objects: [cube({ ...at(0, 0.11, 0), material: { youngsModulus } }), floor],
  });
  const shot = await shotOf(landing(keys({ 2: 1e5, 5: 2e4 })));
  await run(shot);
  const states = await statesOf(shot);
  const wish = { contacts: true, field: 'elasticEigenvalue' } as const;
  const keyed = await createAnalyser(shot.input);
  for (const [frame, modulus] of [
    [5, 2e4],
    [2, 1e5],
  ]) {
    const plain = await createAnalyser((await shotOf(landing(modulus))).input);
    const analysis = await keyed.analyse(states[frame - 1], wish);
    expect(analysis.contacts?.count).toBeGreaterThan(0);
    expect(analysis).toEqual(await plain.analyse(states[frame - 1], wish));
    await plain.dispose();
  }
  await keyed.dispose();
});
