import { randomUUID } from 'node:crypto';
import { readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

// Each writer announces itself with a file of its own, then looks for others. Of two that start together, at least one
// sees the other, and clearing a dead writer's file can never remove a live one's.
const LOCK_NAME = /^(\d+)\.[0-9a-f-]{36}\.(.*)\.pliant-lock$/;
const HEARTBEAT_MS = 5_000;
/** A process on another host cannot be asked, so it counts as dead once its file has gone untouched this long. */
const SILENCE_MS = 120_000;
const ATTEMPTS = 3;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');
const heldHere = new Set<string>();

/** Makes this the only writer of a cache folder, and returns the function that ends that. */
export async function lockCache(cache: string): Promise<() => Promise<void>> {
  const name = `${process.pid}.${randomUUID()}.${thisHost()}.pliant-lock`;
  const path = join(cache, name);
  const withdraw = async (): Promise<void> => {
    heldHere.delete(name);
    await rm(path, { force: true });
  };

  for (let attempt = 1; ; attempt++) {
    heldHere.add(name);
    await writeFile(path, '');
    const rival = await findRival(cache, name);
    if (!rival) break;
    await withdraw();
    if (attempt === ATTEMPTS) {
      throw new Error(`${cache}: another run is writing this cache (${rival}). Wait for it, or choose another --cache`);
    }
    await sleep(100 * Math.random());
  }

  const heartbeat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    return withdraw();
  };
}

async function findRival(cache: string, ownName: string): Promise<string | undefined> {
  for (const name of await readdir(cache)) {
    const [, pid, host] = LOCK_NAME.exec(name) ?? [];
    if (pid === undefined || name === ownName) continue;
    const path = join(cache, name);
    const file = await stat(path).catch(() => undefined);
    if (!file) continue;
    const age = Date.now() - file.mtimeMs;
    const isAlive = host === thisHost() ? runsHere(name, Number(pid), age) : age < SILENCE_MS;
    if (isAlive) return `process ${pid} on ${host}`;
    await rm(path, { force: true });
  }
}

function runsHere(lockName: string, pid: number, age: number): boolean {
  // Process ids are used again after a reboot, and in every new container.
  if (age > 1000 * uptime()) return false;
  if (pid === process.pid) return heldHere.has(lockName);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
