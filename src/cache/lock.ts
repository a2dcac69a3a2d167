import { randomUUID } from 'node:crypto';
import { readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { markTemporary } from '../scene/temporary-files.ts';
import { processStart } from './process-start.ts';

// Each writer announces itself with a file of its own, then looks for others. Of two that start together, at least one
// sees the other, and clearing a dead writer's file can never remove a live one's.
const LOCK_NAME = /^([1-9]\d*)\.[0-9a-f-]{36}\.(.*)\.pliant-lock$/;
const HEARTBEAT_MS = 5_000;
/** A process on another host cannot be asked, so it counts as dead once its file has gone untouched this long. */
const SILENCE_MS = 120_000;
const ATTEMPTS = 5;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');
const heldHere = new Set<string>();

export interface Lock {
  /** Throws if the lock is gone: a run that is suspended or busy for long is taken for dead by other hosts. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

/** Makes this the only writer of a cache folder. */
export async function lockCache(cache: string): Promise<Lock> {
  const name = `${process.pid}.${randomUUID()}.${thisHost()}.pliant-lock`;
  const path = join(cache, name);
  const unmark = markTemporary(path);
  let heartbeat: NodeJS.Timeout | undefined;
  const touch = (): Promise<void> => utimes(path, new Date(), new Date());
  const release = async (): Promise<void> => {
    clearInterval(heartbeat);
    heldHere.delete(name);
    // On a disk that has turned read-only the file stays, and lapses like that of a killed run.
    await rm(path, { force: true }).catch(() => {});
    unmark();
  };

  try {
    await contend(cache, name);
  } catch (error) {
    await release();
    throw error;
  }
  heartbeat = setInterval(() => touch().catch(() => {}), HEARTBEAT_MS).unref();
  const confirm = (): Promise<void> =>
    touch().catch(({ code }) => {
      if (code === 'ENOENT') throw new Error(`${cache}: another run has taken over this cache, or it was deleted`);
    });
  return { confirm, release };
}

async function contend(cache: string, name: string): Promise<void> {
  const path = join(cache, name);
  heldHere.add(name);
  for (let attempt = 1; ; attempt++) {
    await writeFile(path, '');
    const rival = await findRival(cache, name);
    if (!rival) break;
    await rm(path, { force: true });
    if (attempt === ATTEMPTS) {
      throw new Error(`${cache}: another run is writing this cache (${rival}). Wait for it, or choose another --cache`);
    }
    await sleep(100 * Math.random());
  }
  // The name is the lock. It holds without this, as it must on a full disk.
  const start = await processStart(process.pid);
  if (start) await writeFile(path, `started ${start}\n`, { flag: 'r+' }).catch(() => {});
}

async function findRival(cache: string, ownName: string): Promise<string | undefined> {
  for (const name of await readdir(cache)) {
    const [, pid, host] = LOCK_NAME.exec(name) ?? [];
    if (pid === undefined || name === ownName) continue;
    const path = join(cache, name);
    const file = await stat(path).catch(() => undefined);
    if (!file?.isFile()) continue;
    const age = Date.now() - file.mtimeMs;
    const isAlive = host === thisHost() ? await runsHere(cache, name, Number(pid), age) : age < SILENCE_MS;
    if (isAlive) return `process ${pid} on ${host}`;
    await rm(path, { force: true });
  }
}

async function runsHere(cache: string, lockName: string, pid: number, age: number): Promise<boolean> {
  // Process ids are used again: in time, after a reboot, and in every new container.
  if (age > 1000 * uptime()) return false;
  if (pid === process.pid) return heldHere.has(lockName);
  const start = await processStart(pid);
  const [, recorded] = /^started (\d+)\n$/.exec(await readFile(join(cache, lockName), 'latin1').catch(() => '')) ?? [];
  if (start === 'ended' || (start && recorded && start !== recorded)) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
