import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { run } from '../program.ts';

/** Runs the command line in this process. `onStderr` sees each write, and can send a signal back. */
export async function pliant(
  args: string[],
  { isTTY = false, onStderr = (_text: string, _terminal: EventEmitter) => {} } = {},
) {
  const text = { stdout: '', stderr: '' };
  const signals = new EventEmitter();
  const stream = (name: keyof typeof text) =>
    new Writable({
      write(chunk, _encoding, done) {
        text[name] += chunk;
        if (name === 'stderr') onStderr(String(chunk), signals);
        done();
      },
    });
  const stderr = Object.assign(stream('stderr'), { isTTY, columns: 100 });
  const status = await run(args, Object.assign(signals, { stdout: stream('stdout'), stderr }));
  return { status, ...text, json: args.includes('--json') ? JSON.parse(text.stdout) : undefined };
}
