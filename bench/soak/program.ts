import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { EXIT } from '../../src/cli/context.ts';
import { counted } from '../../src/scene/counted.ts';
import { interruption } from '../program.ts';
import { type Outcome, soakScene } from './run.ts';

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

/** Resolves with the exit status. */
export async function runSoak(args: string[]): Promise<number> {
  const { count, seed, gpuEvery, keep } = new Command('npm run bench -- soak')
    .description('Simulates random scenes, and fails on a crossing, a position that is not a number, or a hang.')
    .option('--count <scenes>', 'how many', wholeNumber, 200)
    .option('--seed <number>', 'that of the first scene; the others follow it', wholeNumber, 1)
    .option('--gpu-every <scenes>', 'seeds that this divides run on the GPU, and none if it is 0', wholeNumber, 13)
    .option('--keep <folder>', 'leave the scene files and caches there, to open them in the app')
    .parse(args, { from: 'user' })
    .opts<{ count: number; seed: number; gpuEvery: number; keep?: string }>();

  const signal = interruption();
  const folder = keep ?? (await mkdtemp(join(tmpdir(), 'pliant-soak-')));
  const outcomes: Outcome[] = [];
  for (let next = seed; next < seed + count; next++) {
    const outcome = await soakScene(next, next % gpuEvery === 0 ? 'gpu' : 'cpu', join(folder, `seed-${next}`), signal);
    if (signal.aborted) break;
    console.log(lineOf(outcome));
    outcomes.push(outcome);
  }
  if (!keep) await rm(folder, { recursive: true, force: true });

  const howMany = (test: (outcome: Outcome) => unknown): number => outcomes.filter(test).length;
  const faults = howMany(({ fault }) => fault);
  console.log(
    `${counted(outcomes.length, 'scene')}: ${howMany(({ backend }) => backend === 'gpu')} on the GPU, ` +
      `${howMany(({ maxContacts }) => maxContacts)} with contact, ` +
      `${howMany(({ unconvergedSteps }) => unconvergedSteps)} with an unconverged step, ${faults} with a fault.`,
  );
  return faults === 0 && outcomes.length === count ? EXIT.done : EXIT.failed;
}

function lineOf({
  seed,
  kind,
  backend,
  fault,
  unconvergedSteps,
  maxContacts,
  mostIterations,
  cpuSeconds,
}: Outcome): string {
  const work = `${maxContacts} contacts, ${mostIterations} iterations in a frame, ${cpuSeconds.toFixed(1)} CPU s`;
  const unconverged = unconvergedSteps > 0 ? `, ${counted(unconvergedSteps, 'unconverged step')}` : '';
  return `${seed} ${kind} on the ${backend.toUpperCase()}: ${work}${unconverged}${fault ? `. FAULT: ${fault}` : ''}`;
}
