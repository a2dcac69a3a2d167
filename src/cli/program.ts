import { CommanderError } from 'commander';
import { InputError } from '../scene/input-error.ts';
import { messageOf } from '../scene/message-of.ts';
import { commandTable } from './command-table.ts';
import { EXIT, type Outcome, type Terminal } from './context.ts';

/** Runs one command line and resolves with its exit status. It never rejects. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let outcome: Outcome = { status: EXIT.done };
  const program = commandTable(terminal, (result) => {
    outcome = result;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    if (!isHelp) outcome = reportFailure(error, terminal);
  }

  // A bad option stops the parser, perhaps before it has come to --json.
  const lines = args.includes('--json') ? outcome.json && [JSON.stringify(outcome.json, null, 2)] : outcome.lines;
  for (const line of lines ?? []) terminal.stdout.write(`${line}\n`);
  return outcome.status;
}

function reportFailure(error: unknown, { stderr }: Terminal): Outcome {
  const message = messageOf(error).replace(/^error: /, '');
  stderr.write(`error: ${message}\n`);
  if (error instanceof CommanderError) stderr.write('See "pliant --help".\n');
  if (process.env.PLIANT_DEBUG) console.error(error);
  const isBadInput = error instanceof InputError || error instanceof CommanderError;
  return { status: isBadInput ? EXIT.badInput : EXIT.failed, json: { error: message } };
}
