import { constants, getPriority, setPriority } from 'node:os';
import type { Hand } from '../../../scene/dragging.ts';
import { messageOf } from '../../../scene/message-of.ts';
import { ANSWERS } from './answers.ts';
import type { Answer, Job, Question, ToJob } from './messages.ts';
import { dieWithParent } from './orphan-watch.ts';
import { runJob } from './run-job.ts';
import { send } from './send.ts';

const [, , role = 'worker'] = process.argv;
process.title = `pliant-${role}`;
// Checking can wait for a core that a rebuild or a run wants.
if (role === 'checker') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
const setBusy = dieWithParent();
// A terminal sends Ctrl-C to the parent too, and the parent stops us in good order.
process.on('SIGINT', () => {});

const stopper = new AbortController();
let hand: Hand | null = null;

async function work(job: Job): Promise<void> {
  setBusy(true);
  await send({ type: 'outcome', outcome: await runJob(job, send, stopper.signal, () => hand) });
  // Dawn would keep the process alive.
  process.exit();
}

async function answer({ name, args }: Question): Promise<void> {
  setBusy(true);
  const answering = Reflect.apply(ANSWERS[name], ANSWERS, args) as Promise<unknown>;
  const reply = await answering.then(
    (result): Answer => ({ result }),
    (error): Answer => ({ error: messageOf(error) }),
  );
  setBusy(false);
  await send(reply);
}

process.on('message', (message: ToJob | Question) => {
  if (message.kind === 'stop') stopper.abort();
  else if (message.kind === 'grab') hand = message.hand;
  else if (message.kind === 'question') answer(message);
  else work(message);
});
