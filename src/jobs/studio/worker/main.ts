import type { FromWorker, Job, ToWorker } from './messages.ts';
import { dieWithParent } from './orphan-watch.ts';
import { runJob } from './run-job.ts';

process.title = 'pliant-worker';
dieWithParent();
// A terminal sends Ctrl-C to the parent too, and the parent stops us in good order.
process.on('SIGINT', () => {});

const send = (message: FromWorker): Promise<void> =>
  new Promise((resolve) => process.send?.(message, undefined, undefined, () => resolve()));

const stopper = new AbortController();

async function work(job: Job): Promise<void> {
  await send({ type: 'outcome', outcome: await runJob(job, send, stopper.signal) });
  // Dawn would keep the process alive.
  process.exit();
}

process.on('message', (message: ToWorker) => (message.kind === 'stop' ? stopper.abort() : work(message)));
