import type { FromJob, Job, Outcome, Report, ToJob } from '../worker/messages.ts';
import { spawnWorker, type WorkerProgram } from './spawn-worker.ts';

export interface RunningJob {
  /** Settles once the process is gone, and with it any hold on the cache. It never rejects. */
  ended: Promise<Outcome>;
  send(message: ToJob): void;
  stop(): Promise<Outcome>;
}

/**
 * How long a job has to stop by itself before it is killed. One Newton iteration can take longer than a user will wait,
 * and killing is safe because frames are written atomically. An export has partial files to remove.
 */
const GRACE_MS: Record<Job['kind'], number> = { simulate: 500, live: 500, fit: 500, repair: 500, export: 5_000 };

/** Each job has a process to itself: a crash costs only that job, and no job waits for another. */
export function startJob(program: WorkerProgram, job: Job, onReport: (report: Report) => void): RunningJob {
  let outcome: Outcome | undefined;
  let killer: NodeJS.Timeout | undefined;
  const worker = spawnWorker<ToJob, FromJob>(program, 'worker', (message) => {
    if (message.type === 'outcome') outcome = message.outcome;
    else onReport(message);
  });
  const ended = worker.ended.then((cause): Outcome => {
    clearTimeout(killer);
    outcome ??= killer ? { status: 'stopped' } : { status: 'died', cause };
    return outcome;
  });
  worker.send(job);

  return {
    ended,
    send: worker.send,
    stop() {
      worker.send({ kind: 'stop' });
      killer ??= setTimeout(worker.kill, GRACE_MS[job.kind]).unref();
      return ended;
    },
  };
}
