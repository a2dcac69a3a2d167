import { readFile } from 'node:fs/promises';

/** Places in /proc/PID/stat, counted from the field after the program's name. */
const STATE = 0;
const START_TIME = 19;

/**
 * When a process began, in ticks since boot, which tells it from a later one with its id. It is `ended` for one that
 * only waits for its parent to notice, and undefined where the system does not say: only Linux does.
 */
export async function processStart(pid: number): Promise<string | undefined> {
  const text = await readFile(`/proc/${pid}/stat`, 'latin1').catch(() => undefined);
  const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
  return fields?.[STATE] === 'Z' ? 'ended' : fields?.[START_TIME];
}
