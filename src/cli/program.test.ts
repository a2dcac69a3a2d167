import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadShot } from '../jobs/load.ts';
import { at, cachePoses, floor, LANDING, sheet, writeScene } from '../jobs/testing/scenes.ts';
import { pliant } from './testing/terminal.ts';

const CPU = ['--backend', 'cpu', '--threads', '1'];
const number = expect.any(Number);

describe('the command line', () => {
  it('checks, simulates, resumes, verifies, exports and inspects', async () => {
    const scene = writeScene(LANDING);
    const out = join(dirname(scene), 'out', 'shot.abc');
    expect(await pliant(['check', scene, '--json'])).toMatchObject({ status: 0, json: { problems: [] } });

    const first = await pliant(['--json', 'sim', scene, ...CPU, '--set', 'time.end=4']);
    expect(first.status).toBe(0);
    expect(first.json).toMatchObject({
      backend: 'cpu',
      adapter: expect.any(String),
      threads: 1,
      vertices: 25 + 27,
      frames: 4,
      steps: 6,
      newtonIterations: number,
      linearIterations: number,
      unconvergedSteps: 0,
      maxContacts: number,
      minDistance: number,
      peakMemoryMB: number,
      seconds: {
        total: number,
        setup: number,
        collision: number,
        assembly: number,
        solve: number,
        ccd: number,
        lineSearch: number,
      },
    });
    expect(await pliant(['verify', scene])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('frame 4 of 6'),
    });

    expect((await pliant(['sim', scene, ...CPU, '--json', '--out', out])).json).toMatchObject({ frames: 6, steps: 4 });
    expect((await pliant(['verify', scene, '--json'])).json).toMatchObject({
      frames: 6,
      crossings: 0,
      invertedTets: 0,
    });
    expect((await pliant(['inspect', out, '--json'])).json.objects).toMatchObject([
      {
        name: 'sheet',
        vertices: 25,
        faces: 16,
        tets: 0,
        frames: 6,
        bounds: { min: [number, expect.closeTo(0.23), number] },
      },
      { name: 'cube', vertices: 26, faces: 24, tets: 0, frames: 6 },
    ]);

    expect((await pliant(['export', scene, '--out', join(dirname(out), 'f.###.obj')])).stdout).toContain(
      'frames 1 to 6',
    );
    expect(readdirSync(dirname(out))).toHaveLength(7);
    const part = await pliant(['export', scene, '--out', out, '--object', 'cube', '--frames', '2:3', '--json']);
    expect(part.json).toMatchObject({ objects: ['cube'], firstFrame: 2, lastFrame: 3 });
  });

  it('shows a bar on a terminal, and on Ctrl-C keeps its frames and exports nothing', async () => {
    const scene = writeScene({ ...LANDING, time: { end: 5000 } });
    const out = join(dirname(scene), 'shot.abc');
    const onStderr = (text: string, terminal) => text.includes('left') && terminal.emit('SIGINT');
    const { status, stderr, json } = await pliant(['sim', scene, ...CPU, '--json', '--out', out], {
      isTTY: true,
      onStderr,
    });
    expect(stderr).toMatch(/frame \d+\/5000, [\d,]+ iterations, .* left/);
    expect([status, json.stopped, existsSync(out)]).toEqual([1, true, false]);
    expect((await pliant(['verify', scene, '--json'])).json.frames).toBe(json.frames);
  });

  it('gives status 1 for a crossing, and 2 for the cache of another scene', async () => {
    const scene = writeScene({ ...LANDING, objects: [sheet(at(0, 1, 0)), floor] });
    await cachePoses(await loadShot(scene), (positions) => void positions.fill(-1, 1, 2));
    expect(await pliant(['verify', scene, '--json'])).toMatchObject({ status: 1, json: { crossings: 6 } });
    for (const command of [['verify'], ['export', '--out', `${scene}.abc`]]) {
      const { status, stderr } = await pliant([...command, scene, '--set', 'gravity.1=0']);
      expect([status, stderr]).toEqual([2, expect.stringContaining('no longer matches')]);
    }
  });

  it('names the scene whose ending was left off', async () => {
    const scene = writeScene(LANDING);
    const { status, stderr } = await pliant(['sim', scene.replace('pliant.json', '')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(scene)]);
  });

  it('lists a fault of the file as a problem', async () => {
    const { status, json } = await pliant(['check', writeScene(LANDING), '--json', '--set', 'cube.colour=1']);
    expect(status).toBe(2);
    expect(json.problems).toEqual([{ severity: 'error', object: 'cube', message: expect.stringContaining('"color"') }]);
  });

  it.each([
    ['sim SCENE --set cube.transform.position.1=0', /object "cube": it crosses the ground "floor"/],
    ['sim SCENE --set sheet.geometry={"file":"gone.obj"}', /shot\.pliant\.json: object "sheet".*gone\.obj/],
    ['sim SCENE --set time.fps=0', /time\.fps must be more than 0/],
    ['sim SCENE --out SCENE.fbx', /Use \.abc, \.usda, \.glb, \.pc2 or \.####\.obj/],
    ['sim SCENE --strain', /need --out/],
    ['sim SCENE --out SCENE.glb --contact-pressure', /need Alembic \(\.abc\) or USD \(\.usda\), not glTF/],
    ['sim SCENE --out SCENE.obj', /Mark the frame number with #/],
    ['sim SCENE --out SCENE/a.abc', /is not a folder/],
    ['sim SCENE --cache SCENE', /the cache cannot be written/],
    ['sim SCENE --out SCENE.abc/', /this is a folder/],
    ['sim SCENE --out ', /--out.*must not be empty/],
    ['verify SCENE --cache ', /--cache.*must not be empty/],
    ['sim shirt.OBJ', /this is a mesh file, not a scene/],
    ['sim SCENE --colliders', /needs --out/],
    ['sim SCENE --backend cuda', /auto, gpu, cpu/],
    ['sim SCENE --threads 0', /whole number from 1/],
    ['sim SCENE --frsh', /--fresh/],
    ['sim SCENE SCENE', /too many arguments/],
    ['sim', /missing required argument/],
    ['serve src', /this is a folder, not a scene file/],
    ['sim drap', /The examples are .*drape, .*twist/],
    ['simm SCENE --fresh', /The nearest is "sim"/],
    ['SCENE --out a.abc', /"--out" means nothing without a command/],
    ['export SCENE', /--out/],
    ['export SCENE --out SCENE.abc', /there is no cache.*pliant sim/],
    ['verify SCENE', /there is no cache/],
    ['inspect SCENE.abc', /there is no such file/],
    ['fit SCENE --target a.abc', /--param/],
    ['wedge SCENE', /needs --vary/],
    ['wedge SCENE --vary a=1,2', /cannot vary a: the scene has no key or object/],
  ])('refuses "%s" with status 2, and writes no file', async (line, message) => {
    const scene = writeScene(LANDING);
    const args = line.split(' ').map((word) => word.replace('SCENE', scene));
    const { status, stderr, json } = await pliant([...args, '--json']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, json.error]).toEqual([2, expect.stringMatching(message)]);
    expect(readdirSync(dirname(scene))).toEqual(['shot.pliant.json']);
  });

  it.each([
    [['--help'], /Commands:.*sim.*export.*check.*verify.*inspect.*serve.*doctor/s],
    [['sim', '--help'], /--fresh.*--backend/s],
    [['help', 'export'], /--colliders/],
    [['--version'], /^\d+\.\d+\.\d+\n$/],
  ])('answers %j', async (args, text) => {
    expect(await pliant(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(text), stderr: '' });
  });

  it('finds that the CPU works', async () => {
    const { status, json } = await pliant(['doctor', '--json']);
    expect(status).toBe(0);
    expect(json.backends).toContainEqual(expect.objectContaining({ backend: 'cpu', works: true }));
  });
});
