import { parseArgs } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { supervise } from './supervisor.ts';

/** These compute for long stretches, in which their own thread could not hear a Ctrl-C. */
const SUPERVISED = ['sim', 'export', 'verify', 'check', 'fit', 'mesh', 'bench'];
const VALUE = { type: 'string' } as const;
/** The options that may stand before the command and take a word. */
const SHARED_OPTIONS = { backend: VALUE, threads: VALUE, cache: VALUE, set: VALUE };

if (isMainThread) {
  // A reader that has gone away, as after `| head`, is no reason to abandon a run.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const args = process.argv.slice(2);
  const [command] = parseArgs({ args, options: SHARED_OPTIONS, strict: false }).positionals;
  process.exitCode = SUPERVISED.includes(command)
    ? await supervise(new URL(import.meta.url), args)
    : await (await import('./program.ts')).run(args, process);
} else {
  await (await import('./supervised.ts')).runSupervised();
}
