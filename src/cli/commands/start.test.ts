import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { objText, sheetOf } from '../../geometry/repair/testing/crumple.ts';
import { cachedFrames } from '../../jobs/cached-frames.ts';
import { checkShot } from '../../jobs/check.ts';
import { loadShot } from '../../jobs/load.ts';
import { at, cachePoses, cube, floor, sheet, writeScene } from '../../jobs/testing/scenes.ts';
import { pliant } from '../testing/terminal.ts';

const CPU = ['--backend', 'cpu', '--threads', '1'];
const farthest = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);
const documentOf = (file) => JSON.parse(readFileSync(file, 'utf8'));

async function simulated(file, ...set) {
  const { status, stderr } = await pliant(['sim', file, ...CPU, ...set.flatMap((each) => ['--set', each])]);
  expect(status, stderr).toBe(0);
  const shot = await loadShot(file, { set });
  const { take, lastFrame } = await cachedFrames(shot, {});
  return { shot, last: await take.positions(lastFrame) };
}

async function start(scene, ...options) {
  const out = join(dirname(scene), 'elsewhere', 'started.pliant.json');
  return { out, ...(await pliant(['start', scene, '--out', out, '--json', ...options])) };
}

/** A scene whose cached frames have the vertices of its first object where `place` puts them. */
async function posed(document, place, files = {}) {
  const scene = writeScene({ time: { end: 5 }, ...document }, files);
  const shot = await loadShot(scene);
  await cachePoses(shot, (positions, frame) => {
    for (let first = 0; frame > 1 && first < shot.input.bodies[0].positions.length; first += 3)
      positions.set(place(...positions.subarray(first, first + 3)), first);
  });
  return scene;
}

const BOX_OBJ = `${[0, 1, 2, 3, 4, 5, 6, 7].map((v) => `v ${(v & 1) / 5} ${(v & 2) / 10} ${(v & 4) / 20}`).join('\n')}
f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n`;

describe('a frame as the start', () => {
  const table = {
    name: 'table',
    type: 'collider',
    geometry: { primitive: 'box', size: [0.17, 0.1, 0.6], segments: 1 },
  };
  const cloth = sheet({
    geometry: { primitive: 'grid', size: 0.3, segments: 6 },
    material: { bendStiffness: 2e-4, damping: 0.1 },
    ...at(0, 0.0508, 0),
  });
  const jelly = {
    name: 'jelly',
    type: 'solid',
    geometry: { file: 'box.obj', tetSize: 0.1 },
    material: { youngsModulus: 1e4, damping: 0.1 },
    ...at(0, 0.0008, 0),
  };

  it.each([
    ['a drape', [cloth, table]],
    ['a filled solid', [jelly, floor]],
  ])('leaves %s still, and lets it spring back without gravity', async (_, objects) => {
    const time = { fps: 10, end: 21, substeps: 2 };
    const scene = writeScene({ time, solver: { tolerance: 1e-3 }, objects }, { 'box.obj': BOX_OBJ });
    const settled = await simulated(scene);
    const rest = settled.shot.input.bodies[0].positions;
    const sag = farthest(rest, settled.last);
    expect(sag).toBeGreaterThan(0.01);

    const { out, status, json } = await start(scene);
    expect([status, json.frame, json.notes]).toEqual([0, 21, []]);
    const again = await simulated(out, 'time.end=6');
    const [body] = again.shot.input.bodies;
    expect(body.rest).toEqual(rest);
    expect(farthest(body.positions, settled.last)).toBeLessThan(1e-7);
    expect(farthest(body.positions, again.last)).toBeLessThan(2e-4);

    // It may drift as it springs, so shapes are compared by the distances from two vertices.
    const spans = (positions) =>
      [0, rest.length - 3].flatMap((from) =>
        Array.from({ length: rest.length / 3 }, (_, v) =>
          Math.hypot(...[0, 1, 2].map((axis) => positions[3 * v + axis] - positions[from + axis])),
        ),
      );
    const free = await simulated(out, 'gravity=[0,0,0]', `${objects[1].name}.enabled=false`);
    expect(farthest(spans(rest), spans(body.positions))).toBeGreaterThan(0.01);
    expect(farthest(spans(rest), spans(free.last))).toBeLessThan(2e-4);
  });

  it('goes along with the object, and is not used for a changed mesh', async () => {
    const flag = { name: 'flag', type: 'cloth', geometry: { file: 'flag.obj' } };
    const files = { 'flag.obj': objText(sheetOf(2, (u, v) => [u, 0, v])) };
    const scene = await posed({ objects: [flag] }, (x, _, z) => [x, x * x, z], files);
    const { out } = await start(scene);
    const { positions } = (await loadShot(out)).input.bodies[0];
    const moved = await loadShot(out, { set: ['flag.transform={"position":[0,3,0],"rotation":[0,180,0],"scale":2}'] });
    const expected = positions.map((value, index) => (index % 3 === 1 ? 3 + 2 * value : -2 * value));
    expect(farthest(moved.input.bodies[0].positions, expected)).toBeLessThan(1e-12);
    expect(moved.objects[0].mesh.positions).toEqual(moved.input.bodies[0].positions);

    expect(checkShot(await loadShot(out, { set: ['flag.start.positions=[0,0,0]'] }))).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('3 numbers where its vertices need 27') },
    ]);
    writeFileSync(join(dirname(scene), 'flag.obj'), objText(sheetOf(2, (u, v) => [v, 0, u])));
    const changed = await loadShot(out);
    expect(changed.input.bodies[0].rest).toBeUndefined();
    expect(checkShot(changed)).toMatchObject([{ object: 'flag', message: expect.stringContaining('has changed') }]);
  });

  it('keeps the vertices of a pin, and holds them where they start', async () => {
    const pins = [{ select: { box: { min: [-1, -1, -1], max: [-0.19, 1, 1] } } }];
    const scene = await posed({ objects: [sheet({ pins })] }, (x, y, z) => [x + 0.5, y, z]);
    const { shot, last } = await simulated((await start(scene)).out, 'time.end=2');
    const { vertices } = shot.input.bodies[0].pins[0];
    expect(vertices).toEqual((await loadShot(scene)).input.bodies[0].pins[0].vertices);
    for (const vertex of vertices) expect(last[3 * vertex]).toBeCloseTo(0.3, 5);
  });

  it('is what Repair moves, so that the rest shape stays', async () => {
    const { out } = await start(
      await posed({ objects: [sheet(at(0, 1, 0)), floor] }, (x, _, z) => [x, 0.002 + x * x, z]),
    );
    const mended = join(dirname(out), 'mended.pliant.json');
    const raised = ['--set', 'floor.transform.position=[0,0.004,0]'];
    expect(await pliant(['check', out, ...raised, '--repair', mended])).toMatchObject({ status: 0 });
    expect(documentOf(mended).objects[0].repair).toBeUndefined();
    expect((await loadShot(mended)).input.bodies[0].rest).toEqual((await loadShot(out)).input.bodies[0].rest);
  });

  it('may have inverted tets only with the stable model', async () => {
    const { out } = await start(await posed({ objects: [cube()] }, (x, y, z) => [-x, y, z]));
    expect(checkShot(await loadShot(out, { set: ['cube.material.model="neo-hookean"'] }))).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/start has \d+ inverted tets/) },
    ]);
  });

  describe('with a collider that has moved', () => {
    const keys = [
      { frame: 1, position: [0, 0, 0] },
      { frame: 9, position: [0, -0.8, 0] },
    ];
    const lowered = (motion, by) =>
      posed({ objects: [sheet(at(0, 0.06, 0)), { ...table, motion }] }, (x, y, z) => [x, y - by, z]);

    it('is refused if the collider would be in its way, unless the shot is trimmed', async () => {
      const scene = await lowered({ keys }, 0.07);
      const refused = await start(scene, '--frame', '3');
      expect([refused.status, existsSync(refused.out)]).toEqual([2, false]);
      expect(refused.stderr).toMatch(/had moved "table" \(.*crosses or touches "table".*use --trim/);

      const { scene: trimmed, input } = await loadShot((await start(scene, '--frame', '3', '--trim')).out);
      expect(trimmed.time).toMatchObject({ start: 3, end: 5 });
      expect(Math.max(...input.bodies[1].positions.filter((_, index) => index % 3 === 1))).toBeCloseTo(-0.15, 12);
    });

    it('says so if nothing crosses, and does not trim a steady motion', async () => {
      const scene = await lowered({ velocity: [0, -1, 0] }, 0.005);
      expect((await start(scene)).json.notes).toEqual([expect.stringContaining('had moved "table"')]);
      expect((await start(scene, '--trim')).stderr).toMatch(/motion of "table" .* would not go on/);
    });
  });

  it.each([
    [['--frame', '1'], /Choose a frame after 1/],
    [['--frame', '2.5'], /must be a frame/],
    [['--set', 'time.end=9'], /goes only to frame 5/],
    [['--set', 'gravity.1=0'], /no longer matches/],
  ])('refuses %j', async (options, message) => {
    const { status, stderr } = await start(await posed({ objects: [sheet()] }, (...point) => point), ...options);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
