import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadDraft } from '../../jobs/load.ts';
import { at, floor, sheet, writeScene } from '../../jobs/testing/scenes.ts';
import { runLocally } from '../../jobs/wedge/local.ts';
import { planWedge } from '../../jobs/wedge/plan.ts';
import type { RunRecord } from '../../jobs/wedge/types.ts';
import { pliant } from '../testing/terminal.ts';

const CPU = { backend: 'cpu', threads: 1 } as const;
const shot = () =>
  writeScene(
    { time: { end: 9, substeps: 1 }, objects: [sheet({ geometry: { file: 'a.obj' }, ...at(0, 0.1, 0) }), floor] },
    { 'a.obj': 'v 0 0 0\nv 0 0 0.2\nv 0.2 0 0\nf 1 2 3\n' },
  );
const wedge = (scene: string, ...args: string[]) => pliant(['wedge', scene, '--backend=cpu', '--threads=1', ...args]);

describe('pliant wedge', () => {
  it('survives failed runs, keeps the others when a value is added, and leaves scenes to export', async () => {
    const scene = shot();
    const vary = (values: string) => ['--set', 'time.end=3', '--vary', `sheet.transform.position.1=${values}`];
    const first = await wedge(scene, ...vary('-1,high,0.5'), '--json');
    expect(first.status).toBe(1);
    expect(first.json.runs).toMatchObject([
      { status: 'failed', failure: 'error', error: expect.stringMatching(/^object "sheet".*floor/) },
      { status: 'failed', failure: 'error', error: expect.stringContaining('must be a number') },
      { status: 'done', values: { 'sheet.transform.position.1': 0.5 }, statistics: { frames: 3, steps: 2 } },
    ]);
    const stored = JSON.parse(readFileSync(join(dirname(scene), 'shot.wedge', 'summary.json'), 'utf8'));
    expect(stored).toMatchObject({ version: 1, runs: first.json.runs });

    const second = await wedge(scene, ...vary('0.6,0.5'));
    expect(second.status).toBe(0);
    expect(second.stderr.match(/.*already has every frame/g)).toEqual([expect.stringContaining('position.1 0.5')]);
    expect(second.stdout).toMatch(/^0\.6 +done .*\n0\.5 +done /m);

    const out = join(dirname(scene), 'out.#.obj');
    expect((await pliant(['export', first.json.runs[2].scene, '--out', out])).status).toBe(0);
    expect(readFileSync(out.replace('#', '1'), 'utf8')).toContain('v 0 0.5 0');
  });

  it('goes on after a run is killed, and stops when asked', async () => {
    const draft = await loadDraft(shot(), { set: ['time.end=5000'] });
    const plan = planWedge(draft, [{ path: 'time.fps', values: [24, 25, 26] }]);
    const stopper = new AbortController();
    let isKilled = false;
    const { runs } = await runLocally(draft, plan, {
      ...CPU,
      signal: stopper.signal,
      onCached(index) {
        if (index === 1) stopper.abort();
        if (isKilled) return;
        const lock = readdirSync(plan.runs[0].cache).find((name) => name.endsWith('.pliant-lock'));
        isKilled = process.kill(Number.parseInt(String(lock), 10), 'SIGKILL');
      },
    });
    expect(runs.map(({ failure }: RunRecord) => failure)).toEqual(['killed', 'cancelled', 'cancelled']);
    expect(runs.map(({ cache }) => existsSync(cache))).toEqual([true, true, false]);
  });

  it.each([
    ['--vary sheet.material.fricton=1,2', /fricton.*"friction"/],
    ['--vary time.end=2 --partition gpu', /--partition .* needs --on slurm/],
    ['--vary time.end=2 --dir a --cache b', /Give one of them/],
    ['--vary time.end=2 --on slurm --sbatch=--out=x', /another --output/],
    ['--vary time.end=2 --on slurm --sbatch=-Mother', /one long option/],
    ['--vary time.end=2 --on slurm', /scontrol was not found/],
    ['--vary time.end=2,3 --set sheet.geometry.file=b.obj', /object "sheet".*b\.obj/],
    ['--cancel', /no wedge in this folder/],
  ])('refuses %s before it writes anything', async (args, message) => {
    const scene = shot();
    vi.stubEnv('PATH', dirname(scene));
    const { status, stderr } = await wedge(scene, ...args.split(' ')).finally(vi.unstubAllEnvs);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(dirname(scene)).sort()).toEqual(['a.obj', 'shot.pliant.json']);
  });
});
