import { checkExportFields, checkExportTarget } from '../../jobs/export.ts';
import { peakMemoryMB } from '../../jobs/peak-memory.ts';
import type { Shot } from '../../jobs/shot/shot.ts';
import { type SimulateOptions, type SimulateResult, simulate } from '../../jobs/simulate.ts';
import { counted, formatDuration, formatLength } from '../../jobs/wording.ts';
import { InputError } from '../../scene/input-error.ts';
import { EXIT, type Options, type Outcome, type Terminal } from '../context.ts';
import { loadShowing } from '../load-showing.ts';
import { type LongJob, runLongJob } from '../long-job.ts';
import { runExport, wantedFields } from './export.ts';

export async function simCommand(scene: string, options: Options, terminal: Terminal): Promise<Outcome> {
  const { backend, threads, fresh, out, colliders } = options;
  if (colliders && out === undefined) throw new InputError('--colliders adds them to an export, so it needs --out');
  const fields = wantedFields(options);
  if (fields.length > 0 && out === undefined)
    throw new InputError('--strain and --contact-pressure add to an export, so they need --out');
  if (out !== undefined) await checkExportTarget(out);

  const began = performance.now();
  const shot = await loadShowing(scene, options, terminal);
  const loading = (performance.now() - began) / 1000;
  if (out !== undefined) checkExportFields(shot, out, fields);

  return runLongJob(terminal, async (job) => {
    const result = await simulate(shot, { backend, threads, fresh, ...showing(shot, job) });
    const seconds = { total: (performance.now() - began) / 1000, setup: loading + result.setupSeconds };
    const json = statistics(shot, result, seconds);
    if (result.stopped) {
      job.progress.say(
        `Stopped. The cache keeps the frames up to ${result.lastFrame}, and "pliant sim" goes on from there.`,
      );
      return { status: EXIT.failed, json };
    }
    const lines = [...summary(result, seconds.total), `Cache: ${shot.cacheFolder}`];
    if (out === undefined) return { status: EXIT.done, json, lines };
    const exported = await runExport(shot, out, options, job);
    return { status: EXIT.done, json: { ...json, export: exported.json }, lines: [...lines, ...exported.lines] };
  });
}

function showing({ scene }: Shot, { signal, progress }: LongJob): SimulateOptions {
  const { start, end } = scene.time;
  return {
    signal,
    onMessage: (message) => progress.say(message),
    onProgress: ({ frame, iterations, secondsLeft }) => {
      const left = secondsLeft === undefined ? '' : `, ${formatDuration(secondsLeft)} left`;
      progress.show(frame - start, end - start, `frame ${frame}/${end}, ${counted(iterations, 'iteration')}${left}`);
    },
  };
}

function summary({ device, report, lastFrame }: SimulateResult, seconds: number): string[] {
  if (report.steps === 0) return [];
  const where = device.backend === 'cpu' ? `CPU (${counted(device.threads, 'thread')})` : `GPU (${device.adapter})`;
  const gap = report.minDistance === null ? '' : `, smallest gap ${formatLength(report.minDistance)}`;
  return [
    `Simulated to frame ${lastFrame} in ${formatDuration(seconds)} on the ${where}.`,
    `${counted(report.steps, 'step')}, ${counted(report.newtonIterations, 'Newton iteration')}, ` +
      `at most ${counted(report.maxContacts, 'contact')}${gap}.`,
  ];
}

function statistics(shot: Shot, result: SimulateResult, seconds: { total: number; setup: number }): object {
  const { backend, adapter, threads } = result.device;
  const { steps, newtonIterations, linearIterations, unconvergedSteps, maxContacts, minDistance, gpu } = result.report;
  return {
    backend,
    adapter,
    threads,
    vertices: shot.input.bodies.reduce((sum, { positions }) => sum + positions.length / 3, 0),
    frames: result.lastFrame - shot.scene.time.start + 1,
    lastFrame: result.lastFrame,
    stopped: result.stopped,
    steps,
    newtonIterations,
    linearIterations,
    unconvergedSteps,
    unconvergedFrames: result.unconvergedFrames,
    pinYield: result.pinYield ?? null,
    openSeams: result.openSeams ?? [],
    maxContacts,
    minDistance,
    peakMemoryMB: peakMemoryMB(),
    seconds: { ...seconds, ...result.report.seconds },
    gpu: gpu ?? (backend === 'gpu' ? { dispatches: 0, submits: 0, readbacks: 0 } : undefined),
    cache: shot.cacheFolder,
  };
}
