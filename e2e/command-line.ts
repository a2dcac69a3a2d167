import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const PLIANT = fileURLToPath(new URL('../bin/pliant.js', import.meta.url));

export interface Inspected {
  name: string;
  vertices: number;
  frames: number;
}

export function inspect(file: string): Inspected[] {
  return JSON.parse(execFileSync(process.execPath, [PLIANT, 'inspect', file, '--json'], { encoding: 'utf8' })).objects;
}

export interface Running {
  child: ChildProcess;
  /** The first line of standard output: the address, if it serves. */
  firstLine: Promise<string>;
  messages(): string;
  /** Interrupts it, and resolves with its exit status. */
  end(): Promise<number | null>;
}

export function startPliant(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Running {
  const child = spawn(process.execPath, [PLIANT, ...args], {
    cwd,
    env: { ...process.env, XDG_CACHE_HOME: cwd, ...env },
  });
  let messages = '';
  child.stderr.on('data', (text) => {
    messages += text;
  });
  const exited = once(child, 'exit');
  const firstLine = Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [''])]);
  return {
    child,
    firstLine: firstLine.then(([line]) => line),
    messages: () => messages,
    async end() {
      child.kill();
      return (await exited)[0];
    },
  };
}

/** The descendants of a process whose command line has this word in it. */
export function processesUnder(ancestor: number | undefined, word: string): number[] {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((row) => row.trim().split(/\s+/));
  const under = (parent: string): string[][] =>
    rows.filter(([, ppid]) => ppid === parent).flatMap((row) => [row, ...under(row[0])]);
  return under(String(ancestor)).flatMap(([pid, ...words]) => (words.includes(word) ? [Number(pid)] : []));
}

export const workersUnder = (ancestor: number | undefined): number[] => processesUnder(ancestor, 'pliant-worker');

/** A process that has ended but has not been reaped does not count. */
export function isRunning(pid: number): boolean {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' })
      .trim()
      .startsWith('Z');
  } catch {
    return false;
  }
}
