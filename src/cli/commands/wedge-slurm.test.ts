import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { openTakes } from '../../cache/take.ts';
import { at, floor, sheet, writeScene } from '../../jobs/testing/scenes.ts';
import type { RunRecord } from '../../jobs/wedge/types.ts';
import { pliant } from '../testing/terminal.ts';

const slurm = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' }).trim();
const field = (job: string | undefined, name: string) =>
  slurm('squeue', '--noheader', '--states=all', `--jobs=${job}`, `--Format=${name}:0`);
const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 120_000, interval: 50 });
const lastFrame = async ({ cache }: RunRecord) => (await (await openTakes(cache))[0]?.lastFrame()) ?? 0;

function shotIn(folder: string) {
  const written = writeScene({ time: { end: 3, substeps: 1 }, objects: [sheet(at(0, 0.05, 0)), floor] });
  const scene = join(dirname(written), folder, "it's.pliant.json");
  mkdirSync(dirname(scene), { recursive: true });
  copyFileSync(written, scene);
  return (args: string, watch = {}) =>
    pliant(['wedge', scene, '--backend=cpu', '--threads=1', '--json', ...args.split(' ')], watch);
}

describe.skipIf(!process.env.PLIANT_TEST_SLURM)('a wedge on Slurm (skipped unless .ci/slurm runs it)', () => {
  it('runs in several arrays with the resources asked for, reports a failure, and submits only that again', async () => {
    const wedge = shotIn('My Shots/布 é/"$(x)" `y` 100% %j %4a\r\n#SBATCH z');
    const args = '--on slurm --vary sheet.transform.position.1=0.1,-1,0.2 --partition gpu --time 7 --gpus 1';
    const { status, json, stderr } = await wedge(`${args} --sbatch=--comment=hello`);
    expect(json.runs).toMatchObject([
      { status: 'done', statistics: { frames: 3 } },
      { status: 'failed', failure: 'error', error: expect.stringMatching(/^object "sheet".*floor/) },
      { status: 'done' },
    ]);
    expect(status).toBe(1);
    expect(stderr.match(/Submitted \d/g)).toEqual(['Submitted 2', 'Submitted 1']);
    const [{ job }, { log }] = json.runs;
    expect(stderr).toContain(log.replaceAll('\n', '\n  '));
    expect(readFileSync(log, 'utf8')).toMatch(/error: .*floor/s);
    expect(['Partition', 'TimeLimit', 'tres-per-job', 'Comment'].map((name) => field(job, name))).toEqual([
      'gpu',
      '7:00',
      expect.stringMatching(/gpu:1$/),
      'hello',
    ]);

    const again = await wedge(args);
    expect(again.stderr.match(/Submitted \d/g)).toEqual(['Submitted 1']);
    expect(again.json.runs).toMatchObject([{ status: 'done' }, { status: 'failed' }, { status: 'done' }]);
  });

  it('is left and taken up again, and a requeued job resumes to the bits of a local run', async () => {
    const wedge = shotIn('back\\slash %a');
    const args = '--vary time.end=600';
    const [run] = (await wedge(`--on slurm ${args} --fresh --detach`)).json.runs;
    await until(async () => (await lastFrame(run)) > 2);
    slurm('scontrol', 'requeue', run.job);

    expect((await wedge(args)).stderr).toContain('has jobs on Slurm');
    expect((await wedge(`--on slurm ${args} --set time.fps=30`)).stderr).toContain('End it with --cancel first');
    const following = wedge(`--on slurm ${args}`);
    // Slurm looks for jobs whose wait is over only now and then.
    await until(() => field(run.job, 'State') === 'PENDING');
    // A node refuses a job in the same whole second in which it revoked that job's credential.
    await sleep(2000);
    slurm('scontrol', 'update', `JobId=${run.job}`, 'StartTime=now');
    const { json, stderr } = await following;
    expect(json.runs).toMatchObject([{ status: 'done', job: run.job }]);
    expect(stderr).toMatch(/Found 1 job submitted earlier.*requeued/s);
    expect(stderr).not.toContain('Submitted');
    expect(readFileSync(json.runs[0].log, 'utf8')).toMatch(/Resuming after frame \d+/);

    const [local] = (await shotIn('local')(args)).json.runs;
    const [[resumed], [unbroken]] = [await openTakes(run.cache), await openTakes(local.cache)];
    expect(await resumed.positions(600)).toEqual(await unbroken.positions(600));
  });

  it('cancels its jobs at Ctrl-C', async () => {
    const wedge = shotIn('50% done');
    let interrupt = () => {};
    let id: string | undefined;
    const following = wedge('--on slurm --vary time.end=9000,9001 --gpus 1', {
      onStderr(text: string, terminal: NodeJS.EventEmitter) {
        id ??= /job array (\d+)/.exec(text)?.[1];
        interrupt = () => terminal.emit('SIGINT');
      },
    });
    await until(() => id && field(`${id}_0`, 'State') === 'RUNNING');
    await until(() => existsSync(field(`${id}_0`, 'STDOUT').replaceAll('%%', '%').replace('%a', '0')));
    interrupt();
    const { status, json } = await following;
    expect({ status, runs: json.runs }).toMatchObject({ status: 1, runs: Array(2).fill({ failure: 'cancelled' }) });
    await until(() => slurm('squeue', '--noheader') === '');
    // Slurm's own line shows that it took the pattern as we meant it.
    expect(readFileSync(json.runs[0].log, 'utf8')).toMatch(/JOB \d+ ON node CANCELLED/);
  });

  it('cancels with --cancel, whether or not another command follows the jobs', async () => {
    const wedge = shotIn('plain');
    const args = '--on slurm --vary time.end=2,3,4 --partition closed';
    const { json } = await wedge(`${args} --detach`);
    expect(json.runs).toMatchObject(Array(3).fill({ status: 'waiting' }));
    expect((await wedge('--cancel')).json.cancelled).toBe(3);
    expect(slurm('squeue', '--noheader')).toBe('');
    expect(JSON.parse(readFileSync(json.summary.json, 'utf8')).runs).toMatchObject(
      Array(3).fill({ failure: 'cancelled' }),
    );

    let said = '';
    const following = wedge(args, { onStderr: (text: string) => (said += text) });
    await until(() => said.includes('Submitted 1'));
    expect((await wedge('--cancel')).json.cancelled).toBe(3);
    expect((await following).json.runs).toMatchObject(Array(3).fill({ failure: 'cancelled' }));
  });

  it('reports a node that fails under a job', async () => {
    const wedge = shotIn('plain');
    const args = '--on slurm --vary time.end=9000 --sbatch=--no-requeue';
    const [run] = (await wedge(`${args} --detach`)).json.runs;
    await until(() => field(run.job, 'State') === 'RUNNING');
    await until(async () => (await lastFrame(run)) > 0);
    slurm('scontrol', 'update', 'NodeName=node', 'State=DOWN', 'Reason=test');
    const { json } = await wedge(args).finally(() => slurm('scontrol', 'update', 'NodeName=node', 'State=RESUME'));
    expect(json.runs).toMatchObject([{ status: 'failed', failure: 'node-failure', job: run.job }]);
  });

  it("passes on sbatch's refusal, and is none the worse for it", async () => {
    const wedge = shotIn('plain');
    const { status, stderr } = await wedge('--on slurm --vary time.end=2 --partition nowhere');
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('invalid partition') });
    expect((await wedge('--vary time.end=2')).status).toBe(0);
  });
});
