import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floor, sheet } from '../testing/scenes.ts';
import { planWedge, runDraft } from './plan.ts';

const draft = {
  document: { version: 1, objects: [sheet(), sheet({ name: '布 é' }), floor] },
  file: '/shots/shot.pliant.json',
  label: 'shot',
  cacheFolder: '/shots/shot.cache',
};
const plan = (variations: Record<string, unknown[]>) =>
  planWedge(
    draft,
    Object.entries(variations).map(([path, values]) => ({ path, values })),
  );

describe('a wedge plan', () => {
  it('has every combination, with the last value changing fastest', () => {
    const { folder, runs } = plan({ 'sheet.material.friction': [0.1, 0.5], 'gravity.1': [-1, -2] });
    expect(basename(folder)).toBe('shot.wedge');
    expect(runs.map(({ label }) => label)).toEqual([
      'friction 0.1, gravity.1 -1',
      'friction 0.1, gravity.1 -2',
      'friction 0.5, gravity.1 -1',
      'friction 0.5, gravity.1 -2',
    ]);
    expect(runDraft(draft, runs[1])).toMatchObject({
      document: { gravity: [0, -2, 0], objects: [{ material: { friction: 0.1 } }, {}, {}] },
      cacheFolder: runs[1].cache,
    });
  });

  it('names a run by its values, in whatever order and company they come', () => {
    const [alone] = plan({ 'time.end': [3], 'sheet.material': [{ friction: 1, damping: 0 }] }).runs;
    const { runs } = plan({ 'sheet.material': [{}, { damping: 0, friction: 1 }], 'time.end': [2, 3] });
    expect(runs[3].cache).toBe(alone.cache);
    expect(new Set(runs.map(({ cache }) => cache)).size).toBe(4);
  });

  it('gives any text a name of its own that is safe as a file', () => {
    const { runs } = plan({ 'floor.name': ['../x', '..\\x', 'X', 'x', '布', '絹', 'x'.repeat(300), 'a\n$%'] });
    for (const { name } of runs) expect(name).toMatch(/^\w[\w.+-]{0,60}$/);
    expect(new Set(runs.map(({ name }) => name.toLowerCase())).size).toBe(runs.length);
  });

  it('keeps as much of a path as tells it apart', () => {
    const [run] = plan({ 'sheet.material.friction': [1], '布 é.material.friction': [0], 'time.end': [2] }).runs;
    expect(run.label).toBe('sheet.material.friction 1, 布 é.material.friction 0, end 2');
  });

  it('refuses only the runs that have a bad value', () => {
    const { runs } = plan({ 'sheet.material.friction': [-1, 1] });
    expect(runs.map(({ refusal }) => refusal)).toEqual([expect.stringContaining('must be at least 0'), undefined]);
  });

  const many = Array.from({ length: 101 }, (_, index) => index + 2);
  it.each([
    [
      { 'shet.material.friction': [1] },
      'cannot vary shet.material.friction: the scene has no key or object named "shet"',
    ],
    [{ 'sheet.material.fricton': [1, 2] }, /fricton.*"friction"/],
    [{ 'time.end': [] }, 'it has no values'],
    [{ 'time.end': [2, 3, 2] }, '2 is given twice'],
    [{ gravity: [[0, 0, 0]], 'gravity[1]': [1] }, 'it is varied already, by gravity'],
    [{ 'time.end': many, 'time.fps': many }, "101 × 101 values make more runs than a wedge's limit of 10000"],
    [{}, 'needs a value to vary'],
  ])('refuses bad variations (%#)', (variations, message) => {
    expect(() => plan(variations)).toThrow(message);
  });
});
