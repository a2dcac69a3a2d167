import { existsSync } from 'node:fs';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { EXIT } from '../src/cli/context.ts';
import type { RunSettings } from './measure.ts';
import { RECORDED_THREADS, readRecording, referenceFolder, SCENES } from './reference.ts';
import { measureInOwnProcess } from './scene-process.ts';
import { formatResults } from './table.ts';
import { type Failure, judge, meanRatioToIpc, type Verdict } from './verdict.ts';

export function countFromOne(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, at least 1.');
  return Number(text);
}

export const withRunOptions = (command: Command, threads: number): Command =>
  command
    .addOption(new Option('--backend <kind>', 'where to simulate').choices(['cpu', 'gpu']).default('cpu'))
    .option('--threads <count>', 'threads of the CPU back end', countFromOne, threads)
    .option('--end <frame>', 'stop at this frame; a run that is cut short is judged only in part', countFromOne)
    .option('--json', 'print one JSON object instead of the table')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.done : EXIT.badInput));

/** Says that a folder of `../shared` is missing, and returns the exit status. */
export function refuseMissing(contents: string, folder: string): number {
  console.error(
    `error: the benchmarks need ${contents} in ${folder}, which is missing. ` +
      'They are not part of the repository: put the "shared" folder beside the checkout.',
  );
  return EXIT.badInput;
}

/** Aborts when the user stops the process. */
export function interruption(): AbortSignal {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  return stop.signal;
}

function parseCommandLine(): { scenes: string[]; settings: RunSettings; json: boolean } {
  const command = withRunOptions(new Command('npm run bench --'), RECORDED_THREADS)
    .description('Runs the reference scenes and compares speed, memory and motion with the recorded peers.')
    .addArgument(new Argument('[scenes...]', 'the scenes to run, if not all').choices(Object.keys(SCENES)))
    .addHelpText(
      'after',
      '\nFor threads, sizes, memory and bandwidth: npm run bench -- scaling\n' +
        'For the speed of the interface: npm run bench -- studio\nFor the claims of the paper: npm run bench -- paper\n' +
        'For its scenes with their real meshes: npm run bench -- scenes\nFor the repair of crossings: npm run bench -- repair\n' +
        'For reading files: npm run bench -- read\nFor tet meshing: npm run bench -- mesh\nFor the GPU: npm run bench -- gpu\n' +
        'For live mode: npm run bench -- live',
    )
    .parse();
  const { json = false, ...settings } = command.opts<RunSettings & { json?: boolean }>();
  return { scenes: command.args.length > 0 ? command.args : Object.keys(SCENES), settings, json };
}

/** Resolves with the exit status. `entry` is the script that each scene's process starts from. */
export async function runBenchmarks(entry: string): Promise<number> {
  const { scenes, settings, json } = parseCommandLine();
  if (!existsSync(referenceFolder())) return refuseMissing('the reference scenes and recordings', referenceFolder());

  const signal = interruption();
  const results: (Verdict | Failure)[] = [];
  for (const scene of scenes) {
    if (signal.aborted) break;
    console.error(`Running ${scene}…`);
    const outcome = await measureInOwnProcess(entry, scene, settings, signal);
    if ('error' in outcome) results.push({ scene, error: outcome.error, met: false });
    else results.push(judge(scene, outcome, readRecording(scene), SCENES[scene]));
  }

  const meanRatio = meanRatioToIpc(results);
  const met = results.length === scenes.length && results.every((result) => result.met) && meanRatio?.met !== false;
  console.log(json ? JSON.stringify({ met, meanRatio, scenes: results }, null, 2) : formatResults(results));
  return met ? EXIT.done : EXIT.failed;
}
