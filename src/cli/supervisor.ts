import { rmSync } from 'node:fs';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { messageOf, OUT_OF_MEMORY } from '../scene/message-of.ts';
import { EXIT, STOP_SIGNALS } from './context.ts';

/** How long a job has to stop by itself, and then its thread to end. With the exit, they stay under 2 s. */
const GRACE_MS = 1_200;
const TERMINATION_MS = 400;

export interface Assignment {
  args: string[];
  isTTY: boolean;
  columns: number;
}

export type News =
  { stream: 'stdout' | 'stderr'; text: string } | { path: string; isTemporary: boolean } | { status: number };

/**
 * Runs a command in a thread of `script`, so that this one is always free to hear a signal. A job that does not stop
 * in time, or that runs out of heap, is ended where it stands and its temporary files are removed. Being one process,
 * the two cannot outlive each other. Resolves with the exit status.
 */
export function supervise(script: URL, args: string[]): Promise<number> {
  const { isTTY, columns } = process.stderr;
  // The GPU's driver is chosen through the real environment, of which a thread would otherwise get a copy.
  const thread = new Worker(script, { workerData: { args, isTTY, columns } satisfies Assignment, env: SHARE_ENV });
  const temporaries = new Set<string>();
  let status: number | undefined;
  let failure: string | undefined;
  let deadline: NodeJS.Timeout | undefined;

  const conclude = (): number => {
    for (const path of temporaries) remove(path);
    return status ?? reportCutShort(failure, deadline !== undefined, args);
  };
  const terminate = (signal: NodeJS.Signals): void => {
    void thread.terminate();
    // A thread inside a driver or a hung disk cannot be ended, and `process.exit` would wait for it. A signal does not.
    deadline = setTimeout(() => {
      conclude();
      process.removeAllListeners(signal).kill(process.pid, signal);
    }, TERMINATION_MS);
  };
  for (const signal of STOP_SIGNALS) {
    // Launchers such as npm pass on a Ctrl-C that the terminal has also sent, so a repeat means nothing more.
    process.on(signal, () => {
      if (deadline) return;
      thread.postMessage(signal);
      deadline = setTimeout(terminate, GRACE_MS, signal).unref();
    });
  }

  thread.on('message', (news: News) => {
    if ('stream' in news) process[news.stream].write(news.text);
    else if ('status' in news) status = news.status;
    else if (news.isTemporary) temporaries.add(news.path);
    else temporaries.delete(news.path);
  });
  thread.on('error', (error: NodeJS.ErrnoException) => {
    failure = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? `${OUT_OF_MEMORY} (the heap is full)` : messageOf(error);
    if (process.env.PLIANT_DEBUG) console.error(error);
  });
  return new Promise((resolve) =>
    thread.on('exit', () => {
      clearTimeout(deadline);
      resolve(conclude());
    }),
  );
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    process.stderr.write(`warning: ${path} could not be removed: ${messageOf(error)}\n`);
  }
}

function reportCutShort(failure: string | undefined, stopped: boolean, args: string[]): number {
  const error = failure ?? (stopped ? 'Stopped.' : 'The command ended before its work was done');
  // A progress bar may still be on the line.
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  process.stderr.write(stopped && !failure ? `${error}\n` : `error: ${error}\n`);
  if (args.includes('--json')) process.stdout.write(`${JSON.stringify({ error, stopped }, null, 2)}\n`);
  return EXIT.failed;
}
