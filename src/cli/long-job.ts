import type { FrameJobOptions } from '../jobs/cached-frames.ts';
import { STOP_SIGNALS, type Terminal } from './context.ts';
import { Progress } from './progress.ts';

export interface LongJob {
  signal: AbortSignal;
  progress: Progress;
}

/** Runs a job with a progress display. Ctrl-C asks it to stop, and `supervise` sees to it that it does. */
export async function runLongJob<T>(
  terminal: Terminal,
  work: (job: LongJob) => Promise<T>,
  logIntervalMs?: number,
): Promise<T> {
  const controller = new AbortController();
  const progress = new Progress(terminal.stderr, logIntervalMs);
  const stop = (): void => controller.abort(new Error('Stopped.'));

  for (const signal of STOP_SIGNALS) terminal.on(signal, stop);
  try {
    return await work({ signal: controller.signal, progress });
  } finally {
    progress.clear();
    for (const signal of STOP_SIGNALS) terminal.off(signal, stop);
  }
}

/** Shows a pass over the cached frames as, for instance, "exporting frame 12". */
export function frameJobOptions({ signal, progress }: LongJob, verb: string): FrameJobOptions {
  return {
    signal,
    onMessage: (message) => progress.say(message),
    onProgress: ({ frame, done, total }) => progress.show(done, total, `${verb} frame ${frame}`),
  };
}
