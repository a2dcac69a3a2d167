import { spawn } from 'node:child_process';
import type { FromWorker, Job, Outcome, Report, ToWorker } from './worker/messages.ts';

export interface WorkerProgram {
  /** A real Node: Dawn cannot run inside Electron. */
  node: string;
  script: string;
}

export interface RunningJob {
  /** Settles once the process is gone, and with it any hold on the cache. It never rejects. */
  ended: Promise<Outcome>;
  stop(): Promise<Outcome>;
}

/**
 * How long a job has to stop by itself before it is killed. One Newton iteration can take longer than a user will wait,
 * and killing is safe because frames are written atomically. An export has partial files to remove.
 */
const GRACE_MS: Record<Job['kind'], number> = { open: 0, simulate: 500, export: 5_000 };

/** Each job has a process to itself: a crash costs only that job, and no job waits for another. */
export function startJob({ node, script }: WorkerProgram, job: Job, onReport: (report: Report) => void): RunningJob {
  const worker = spawn(node, [script], {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    windowsHide: true,
  });
  // A message that cannot be delivered means that the worker has ended, which `close` reports.
  const send = (message: ToWorker): void => void worker.send?.(message, () => {});
  let outcome: Outcome | undefined;
  let killer: NodeJS.Timeout | undefined;

  worker.on('message', (message: FromWorker) => {
    if (message.type === 'outcome') outcome = message.outcome;
    else onReport(message);
  });
  const ended = new Promise<Outcome>((resolve) => {
    worker.on('error', (error) => resolve({ status: 'died', cause: error.message }));
    worker.on('close', (status, signal) => {
      clearTimeout(killer);
      resolve(outcome ?? (killer ? { status: 'stopped' } : { status: 'died', cause: signal ?? `status ${status}` }));
    });
  });
  send(job);

  return {
    ended,
    stop() {
      if (!killer && worker.exitCode === null && worker.signalCode === null) {
        send({ kind: 'stop' });
        killer = setTimeout(() => worker.kill('SIGKILL'), GRACE_MS[job.kind]);
      }
      return ended;
    },
  };
}
