import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../scene/testing/temporary-folder.ts';
import { endState, hasEnded } from './endings.ts';

const status = (state: string, signal = 0) => ({ name: '', id: '1', task: 0, state, reason: '', restarts: 0, signal });
const START = 'Job 7_0 runs end-2_0123456789 on node.\n';
const ended = (why: string) => `slurmstepd-node: error: *** JOB 7 ON node CANCELLED AT 2026-01-02T03:04:05 ${why}***\n`;
const STOPPED = '{"stopped":true}';

it.each([
  [status('TIMEOUT'), STOPPED, START, 'timeout', 'time limit'],
  [status('NODE_FAIL'), '', START, 'node-failure', 'node failed'],
  [status('OUT_OF_MEMORY'), '', START, 'out-of-memory', '--mem'],
  [status('FAILED'), '{"error":"run.json: it crosses"}', START, 'error', /^it crosses$/],
  [status('FAILED', 11), '', START, 'killed', 'signal 11'],
  [status('FAILED'), '', `${START}node: not found\n`, 'error', /ends with:\nnode: not found$/],
  [status('FAILED'), '', '', 'error', 'Can the node write'],
  // Where accounting is off, only the files are left after a few minutes.
  [undefined, STOPPED, START + ended('DUE TO TIME LIMIT '), 'timeout', 'time limit'],
  [undefined, STOPPED, START + ended(''), 'cancelled', 'cancelled'],
  [undefined, '{"error":"it crosses"}', START + ended('DUE TO JOB REQUEUE ') + START, 'error', 'it crosses'],
  [undefined, '', '', 'cancelled', 'without starting'],
  [undefined, '', START, 'killed', 'no longer knows'],
])('tells why a job failed (%#)', async (known, result, log, failure, error) => {
  const files = join(temporaryFolder(), 'task');
  writeFileSync(`${files}.json`, result);
  writeFileSync(`${files}.log`, log);
  expect(await endState({ scene: 'run.json', cache: '' }, files, known)).toEqual({
    status: 'failed',
    failure,
    error: expect.stringMatching(error),
  });
});

it.each(['COMPLETING', 'REQUEUED', 'SPECIAL_EXIT', 'SUSPENDED', 'A_LATER_STATE'])('waits for a job in %s', (state) => {
  expect(hasEnded(status(state))).toBe(false);
});
