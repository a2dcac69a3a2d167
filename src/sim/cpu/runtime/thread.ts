import { workerData } from 'node:worker_threads';
import { CrewMember, JOB_NUMBER, waitWhile } from './crew.ts';

const { shared, thread, scratchAddress } = workerData;
const member = new CrewMember(shared, thread, scratchAddress);
for (;;) {
  const seen = Atomics.load(shared.board as Int32Array, JOB_NUMBER);
  member.work();
  waitWhile(shared.board, JOB_NUMBER, seen);
}
