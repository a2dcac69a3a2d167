import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import { watchTemporaries } from '../scene/temporary-files.ts';
import { run } from './program.ts';
import type { Assignment, News } from './supervisor.ts';

const tell = (news: News): void => parentPort?.postMessage(news);

/** A thread's own streams would hold their text back while it computes. */
const streamTo = (stream: 'stdout' | 'stderr'): Writable =>
  new Writable({
    write(chunk, _encoding, done) {
      tell({ stream, text: String(chunk) });
      done();
    },
  });

/** Runs a command in the thread that `supervise` has started. */
export async function runSupervised(): Promise<void> {
  const { args, isTTY, columns }: Assignment = workerData;
  const stderr = Object.assign(streamTo('stderr'), { isTTY, columns });
  const terminal = Object.assign(new EventEmitter(), { stdout: streamTo('stdout'), stderr });
  watchTemporaries((path, isTemporary) => tell({ path, isTemporary }));
  // Until a job listens, nothing has been written that needs an orderly end.
  parentPort?.on('message', (signal: NodeJS.Signals) => terminal.emit(signal) || process.exit()).unref();
  tell({ status: await run(args, terminal) });
}
