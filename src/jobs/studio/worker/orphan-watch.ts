import { Worker } from 'node:worker_threads';

const POLL_MS = 200;

const WATCH = `
  const { workerData: parent } = require('node:worker_threads');
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), ${POLL_MS});
`;

/**
 * Ends this process when its parent does. The main thread may be too deep in a solve to see the channel close, so a
 * thread watches for the process to be handed to another parent. On Windows, Node's job object does the same.
 */
export function dieWithParent(): void {
  process.on('disconnect', () => process.exit(1));
  new Worker(WATCH, { eval: true, workerData: process.ppid }).unref();
}
