import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../src/scene/message-of.ts';
import type { Measurement, RunSettings } from './measure.ts';

/** Holds the request in the environment of a scene's process. */
export const REQUEST_VARIABLE = 'PLIANT_BENCH_REQUEST';

export type Outcome = Measurement | { error: string };

interface Request {
  scene: string;
  settings: RunSettings;
  cache: string;
}

/** Each scene gets a process, so that neither peak memory nor warmed-up code carries over. `entry` must answer it. */
export async function measureInOwnProcess(
  entry: string,
  scene: string,
  settings: RunSettings,
  signal: AbortSignal,
): Promise<Outcome> {
  const request: Request = { scene, settings, cache: mkdtempSync(join(tmpdir(), 'pliant-bench-')) };
  const child = fork(entry, {
    env: { ...process.env, [REQUEST_VARIABLE]: JSON.stringify(request) },
    stdio: ['ignore', process.stderr, process.stderr, 'ipc'],
    serialization: 'advanced',
  });
  const stop = (): boolean => child.kill();
  signal.addEventListener('abort', stop);
  try {
    let outcome: Outcome | undefined;
    child.on('message', (message: Outcome) => {
      outcome = message;
    });
    const [status, killedBy] = await once(child, 'close');
    return outcome ?? { error: `its process ended with ${killedBy ?? `status ${status}`}` };
  } finally {
    signal.removeEventListener('abort', stop);
    rmSync(request.cache, { recursive: true, force: true });
  }
}

export async function answerRequest(text: string): Promise<void> {
  const { scene, settings, cache }: Request = JSON.parse(text);
  const { measureScene } = await import('./measure.ts');
  const outcome: Outcome = await measureScene(scene, settings, cache).catch((error: unknown) => ({
    error: messageOf(error),
  }));
  process.send?.(outcome);
}
