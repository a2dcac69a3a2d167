import { describe, expect, it } from 'vitest';
import { length, subtract, vectorAt } from '../scene/vector.ts';
import { findProblems } from './check.ts';
import { run, statesOf } from './testing/runs.ts';
import { at, cube, sheet, shotOf } from './testing/scenes.ts';

/** Two strips of five quads, 0.1 m apart. Vertices 6 to 11 face 12 to 17, and 24 is halfway between the first two. */
const STRIPS = [
  ...[0, 0.05, 0.15, 0.2].flatMap((x) => [0, 1, 2, 3, 4, 5].map((z) => `v ${x} 0 ${0.05 * z}`)),
  ...[1, 2, 3, 4, 5, 13, 14, 15, 16, 17].map((v) => `f ${v} ${v + 1} ${v + 7} ${v + 6}`),
  'v 0.1 0 0',
].join('\n');

const strips = (lines: string[], end = 8) =>
  shotOf(
    { time: { end, substeps: 2 }, objects: [{ name: 'strips', type: 'cloth', geometry: { file: 'strips.obj' } }] },
    { 'strips.obj': [STRIPS, ...lines].join('\n') },
  );
const messagesOf = (shot, severity: string) =>
  findProblems(shot).flatMap((problem) => (problem.severity === severity ? problem.message : []));

describe("a mesh file's seams", () => {
  it('R06: six loose edges close to 2 mm, one of them through a vertex halfway', async () => {
    const shot = await strips(['l 7 25', 'l 25 13', ...[8, 9, 10, 11, 12].map((v) => `l ${v} ${v + 6}`)]);
    expect((await run(shot)).openSeams).toBeUndefined();
    const { positions } = (await statesOf(shot)).at(-1);
    for (let vertex = 6; vertex < 12; vertex++)
      expect(length(subtract(vectorAt(positions, vertex), vectorAt(positions, vertex + 6)))).toBeLessThan(0.002);
  });

  it('name the vertex at which a chain or a stitch ends in the air', async () => {
    for (const line of ['l 7 25', 'stitch 24 12 13 0.5']) {
      const shot = await strips([line]);
      expect(shot.input.seams).toBeUndefined();
      expect(messagesOf(shot, 'warning')).toEqual([expect.stringMatching(/sew nothing there. The first is 24,/)]);
    }
  });

  it('are not the lines along its faces', async () => {
    expect((await strips(['l 1 2 3'])).input).not.toHaveProperty('sewing');
  });

  it('include its stitch lines, which count from 0', async () => {
    const { input } = await strips(['stitch 7 12 13 0.25', 'stitch 8 13 14 1']);
    expect(input.seams).toEqual([{ vertices: Uint32Array.of(7, 12, 13, 8, 14, 14), shares: Float64Array.of(0.25, 0) }]);
  });

  it.each([
    ['stitch 25 12 13 0', /uses vertex 25, but stitches count the file's from 0 to 24/],
    ['stitch -1 12 13 0', /"-1" is no such number/],
    ['stitch 7 12 13 2', /from 0 to 1, not 2/],
    ['stitch 7 12 13', /share/],
  ])('refuse "%s"', (line, reason) => expect(strips([line])).rejects.toThrow(reason));
});

describe("a scene's seam", () => {
  const sewnTo = (b: object, other = {}, rest = {}) =>
    shotOf({
      objects: [sheet(), sheet({ name: 'other', ...at(0.5, 0, 0), ...other }), cube(at(0, 1, 0))],
      seams: [{ a: { object: 'sheet', vertices: [4, 9] }, b: { object: 'other', vertices: [0, 5], ...b } }],
      ...rest,
    });

  it.each([
    [{ object: 'gone' }, 'seams[0].b names "gone", but the scene has no such object'],
    [{ object: 'cube' }, 'seams[0].b names "cube", but only cloth can be sewn'],
    [{ vertices: [0, 25] }, 'seams[0].b has 1 vertex out of range, such as 25. The vertices of the mesh are 0 to 24'],
  ])('to %j is an error', async (side, message) => {
    expect(messagesOf(await sewnTo(side), 'error')).toEqual([message]);
  });

  it('is an error where detail numbers its vertices anew', async () => {
    expect(messagesOf(await sewnTo({}, {}, { detail: 2 }), 'error')[0]).toMatch(/^seams\[0\].a .* detail of 2/);
  });

  it('to a disabled cloth is left out, with a note', async () => {
    const shot = await sewnTo({}, { enabled: false });
    expect(shot.input.seams).toBeUndefined();
    expect(messagesOf(shot, 'error')).toEqual([]);
    expect(messagesOf(shot, 'note')).toEqual([expect.stringContaining('"other", which is disabled')]);
  });

  it('stays open at a wall, and the run says so', async () => {
    const wall = { name: 'wall', type: 'collider', geometry: { primitive: 'box', size: [0.02, 4, 4], segments: 1 } };
    const objects = [sheet(at(-0.25, 0, 0)), sheet({ name: 'other', ...at(0.25, 0, 0) }), wall];
    const shot = await sewnTo({}, {}, { objects, gravity: [0, 0, 0], time: { end: 7, substeps: 2 } });
    const { openSeams, said, report } = await run(shot);
    expect(report.unconvergedSteps).toBe(0);
    expect(openSeams).toMatchObject([{ object: 'sheet', other: 'other', frame: 7 }]);
    expect(openSeams[0].gap).toBeGreaterThan(0.02);
    expect(openSeams[0].gap).toBeLessThan(0.022);
    expect(said).toContain('object "sheet": its seam to "other" is open at frame 7');
  });
});
