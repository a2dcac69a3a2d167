import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { addRecordedDrag } from '../../scene/editing/recorded-drag.ts';
import { add, length, subtract, vectorAt } from '../../scene/vector.ts';
import { simulate } from '../simulate.ts';
import { at, cube, floor, sheet, shotOf } from '../testing/scenes.ts';
import { crossingCounter } from '../verify.ts';
import { runSession } from './session.ts';

const CPU = { backend: 'cpu', threads: 1 } as const;
const ball = { name: 'ball', type: 'collider', geometry: { primitive: 'sphere', radius: 0.1, segments: 12 } };
const distance = (a, b) => length(subtract(a, b));

/** Runs for so many steps, or until a recording ends. `handAt` is told how many have been taken. */
async function play(shot, steps, handAt, options = {}) {
  const stopper = new AbortController();
  const updates = [];
  const drag = await runSession(shot, {
    ...CPU,
    frame: 1,
    record: false,
    signal: stopper.signal,
    hand: () => handAt(updates.length - 1),
    onUpdate(frame, positions, _device, report) {
      if (updates.push({ frame, positions, report, time: performance.now() }) > steps) stopper.abort();
    },
    ...options,
  }).catch((error) => {
    if (!stopper.signal.aborted) throw error;
  });
  return { updates, drag, last: updates.at(-1).positions };
}

async function framesOf(shot) {
  const frames = new Map();
  const result = await simulate(shot, { ...CPU, onFrame: (frame, positions) => frames.set(frame, positions) });
  return { frames, result };
}

describe('a live session', () => {
  it('falls as backward Euler does, past the end, no faster than real time, and writes nothing', async () => {
    const shot = await shotOf({ time: { end: 3 }, objects: [sheet()] });
    const { updates, last } = await play(shot, 12, () => null);
    expect(updates.at(-1).frame).toBe(13);
    expect(last[1]).toBeCloseTo((-9.81 / 24 ** 2) * ((12 * 13) / 2), 2);
    expect(updates[12].time - updates[0].time).toBeGreaterThan(495);
    expect(existsSync(shot.cacheFolder)).toBe(false);
  });

  it('holds a body up, lower than the pointer by its weight over the spring', async () => {
    const shot = await shotOf({ objects: [cube()] });
    const goal = vectorAt(shot.input.bodies[0].positions, 0);
    const { updates } = await play(shot, 48, () => ({ vertex: 0, goal }));
    const sags = updates.slice(12).map(({ positions }) => goal[1] - positions[1]);
    // M g / (2 M / h²), about which it swings.
    expect(sags.reduce((a, b) => a + b) / sags.length / (9.81 / 24 ** 2 / 2)).toBeCloseTo(1, 0.7);
  });

  it.for([
    ['cpu', 'the ball', [0, 0.1, 0]],
    ['cpu', 'the floor', [0.4, -1, 0]],
    ['gpu', 'the floor', [0.4, -1, 0]],
  ])('on the %s, yields to %s in steps of bounded cost', { timeout: 240_000 }, async ([backend, , goal]) => {
    const shot = await shotOf({ objects: [sheet(at(0, 0.21, 0)), { ...ball, ...at(0, 0.1, 0) }, floor] });
    const vertex = goal[0] ? 14 : 12;
    const { updates, last } = await play(shot, backend === 'gpu' ? 10 : 24, () => ({ vertex, goal }), { backend });
    expect(updates.map(({ positions }) => positions).map(crossingCounter(shot))).toEqual(updates.map(() => 0));
    // A step may be taken in two halves.
    expect(Math.max(...updates.slice(1).map(({ report }) => report.newtonIterations))).toBeLessThanOrEqual(12);
    const held = vectorAt(last, vertex);
    expect(goal[0] ? held[1] : distance(held, goal) - 0.1).toBeCloseTo(0, 1.7);
  });

  it('lifts cloth whose strain limit bounds the pull of pins', async () => {
    const shot = await shotOf({ objects: [sheet({ ...at(0, 0.01, 0), material: { strainLimit: 0.05 } }), floor] });
    const { last } = await play(shot, 24, () => ({ vertex: 12, goal: [0, 0.5, 0] }));
    expect(distance(vectorAt(last, 12), [0, 0.5, 0])).toBeLessThan(0.01);
  });

  it('lifts a heavy panel by a light one that is sewn to it', async () => {
    const heavy = sheet({ name: 'heavy', ...at(0, 0.01, -0.402), material: { areaDensity: 2 } });
    const seams = [
      { a: { object: 'sheet', vertices: [0, 1, 2, 3, 4] }, b: { object: 'heavy', vertices: [20, 21, 22, 23, 24] } },
    ];
    const shot = await shotOf({ seams, objects: [sheet(at(0, 0.01, 0)), heavy, floor] });
    const { last } = await play(shot, 36, () => ({ vertex: 12, goal: [0, 1, 0] }));
    expect(distance(vectorAt(last, 12), [0, 1, 0])).toBeLessThan(0.05);
    expect(vectorAt(last, 25 + 12)[1]).toBeGreaterThan(0.2);
  });

  it("leaves a pinned vertex to the scene's pin", async () => {
    const shot = await shotOf({ objects: [sheet({ pins: [{ select: { vertices: [0] } }] })] });
    const { updates, last } = await play(shot, 4, () => ({ vertex: 0, goal: [0, 1, 0] }));
    expect(distance(vectorAt(last, 0), vectorAt(updates[0].positions, 0))).toBeLessThan(1e-5);
  });
});

describe('a recorded drag', () => {
  const rig = { name: 'rig', type: 'group', transform: { rotation: [0, 30, 0], scale: 1.5 } };
  const spin = { spin: { axis: [0, 1, 0], degreesPerSecond: 45 } };

  it.for([
    ['a thick sheet', sheet({ ...at(0, 0.1, 0), material: { thickness: 0.02 } })],
    ['a sheet in a scaled group that spins', { ...rig, motion: spin, children: [sheet(at(0, 0.1, 0))] }],
  ])('of %s is followed from a cached frame on, with no jump, and clear of the floor', async ([, object]) => {
    const scene = { time: { end: 3, substeps: 2 }, objects: [structuredClone(object), floor] };
    const shot = await shotOf(scene);
    const cached = (await framesOf(shot)).frames.get(3);
    const from = vectorAt(cached, 0);
    const handAt = (step) => (step < 24 ? { vertex: 0, goal: add(from, [step / 100, 0.1 - step / 50, 0]) } : null);
    const { updates, drag } = await play(shot, 99, handAt, { frame: 3, record: true });
    expect(updates[0].positions).toEqual(cached);
    expect(drag.pin.frames).toEqual([3, 27]);
    expect(drag.pin.motion.keys.length).toBeLessThan(12);

    addRecordedDrag(scene, drag);
    const { frames, result } = await framesOf(await shotOf(scene));
    expect(frames.get(3)).toEqual(cached);
    expect(result.report.pinYield).toBeUndefined();
    for (const { frame, positions } of updates)
      expect(distance(vectorAt(frames.get(frame), 0), vectorAt(positions, 0))).toBeLessThan(0.02);
  });

  it('is refused where detail numbers the vertices anew', async () => {
    const shot = await shotOf({ detail: 2, objects: [sheet()] });
    const recording = play(shot, 9, () => ({ vertex: 0, goal: [0, 0, 0] }), { record: true });
    await expect(recording).rejects.toThrow(/"sheet" cannot be recorded.*detail of 2/);
  });
});
