import { Command, InvalidArgumentError, Option } from 'commander';
import { packageVersion } from '../jobs/package-root.ts';
import type { Options, Outcome, Terminal } from './context.ts';

const SCENE_HELP = 'a .pliant.json file, or the name of an example';
const OUT_HELP = 'the file to export: NAME.abc, .usda, .glb, .pc2 or .####.obj';
const COLLIDERS_HELP = 'export the colliders too';
const STRAIN_HELP = 'export the strain at each vertex (.abc and .usda)';
const PRESSURE_HELP = 'export the contact pressure at each vertex (.abc and .usda)';
const MAX_THREADS = 1024;

const EPILOGUE = `
Try:
  pliant drape                         open the example "drape" in the app
  pliant sim drape --out drape.abc     simulate it and export Alembic
  pliant sim drape --set time.end=24   change a value for one run

Exit status: 0 done, 1 the run failed or has a crossing, 2 bad input.`;

/** The commands and their options. Each loads its code only when it runs, which keeps start-up short. */
export function commandTable(terminal: Terminal, finish: (outcome: Outcome) => void): Command {
  const action = (work: (argument: string, options: Options) => Promise<Outcome>) =>
    async function (this: Command): Promise<void> {
      finish(await work(this.args[0], this.optsWithGlobals()));
    };

  const program = new Command('pliant')
    .description('Cloth and soft bodies in which nothing ever passes through anything. With no command, opens the app.')
    .usage('[command] [scene] [options]')
    .version(packageVersion())
    .exitOverride()
    .helpCommand(true)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: () => {},
    })
    .addHelpText('after', EPILOGUE)
    .addOption(new Option('--backend <kind>', 'where to simulate (default: auto)').choices(['auto', 'gpu', 'cpu']))
    .option(
      '--threads <count>',
      'threads of the CPU back end (default: one for each core)',
      wholeNumber(1, MAX_THREADS),
    )
    .option('--cache <folder>', 'the cache (default: NAME.cache beside the scene)', nonEmpty)
    .option('--set <path=json>', 'change a value of the scene; may be repeated', collect)
    .option('--json', 'print the result as one JSON object');

  const sceneCommand = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<scene>', SCENE_HELP);

  sceneCommand('sim', 'simulate into the cache, going on from where it ends')
    .option('--fresh', 'start over')
    .option('--out <file>', OUT_HELP, nonEmpty)
    .option('--colliders', COLLIDERS_HELP)
    .option('--strain', STRAIN_HELP)
    .option('--contact-pressure', PRESSURE_HELP)
    .action(action(async (scene, options) => (await import('./commands/sim.ts')).simCommand(scene, options, terminal)));

  sceneCommand('export', 'write the cached frames to a file')
    .requiredOption('--out <file>', OUT_HELP, nonEmpty)
    .option('--colliders', COLLIDERS_HELP)
    .option('--strain', STRAIN_HELP)
    .option('--contact-pressure', PRESSURE_HELP)
    .option('--object <name>', 'export only this object; may be repeated', collect)
    .option('--frames <first:last>', 'export only these frames', frameRange)
    .action(
      action(async (scene, options) => (await import('./commands/export.ts')).exportCommand(scene, options, terminal)),
    );

  sceneCommand('check', 'list what would stop or spoil a run')
    .option('--repair <scene>', 'remove the crossings of the start, and write the mended scene to this file', nonEmpty)
    .action(
      action(async (scene, options) => (await import('./commands/check.ts')).checkCommand(scene, options, terminal)),
    );

  sceneCommand('verify', 'prove that no cached frame has a crossing').action(
    action(async (scene, options) => (await import('./commands/verify.ts')).verifyCommand(scene, options, terminal)),
  );

  sceneCommand('start', 'write a scene that starts as a cached frame, and keeps its rest shapes')
    .requiredOption('--out <scene>', 'the scene to write: NAME.pliant.json', nonEmpty)
    .option('--frame <number>', 'the frame to take (default: the last)', frameNumber)
    .option('--trim', "begin at that frame's number, so that animation goes on from there")
    .action(
      action(async (scene, options) => (await import('./commands/start.ts')).startCommand(scene, options, terminal)),
    );

  sceneCommand('fit', 'find the material values that reproduce an animation')
    .requiredOption('--target <file>', 'the animation: NAME.abc or NAME.####.obj', nonEmpty)
    .requiredOption('--param <path...>', 'the values to find, such as skirt.material.stretchStiffness')
    .option('--frames <first:last>', 'compare only these frames', frameRange)
    .action(action(async (scene, options) => (await import('./commands/fit.ts')).fitCommand(scene, options, terminal)));

  sceneCommand('wedge', 'simulate every combination of some values, here or on a cluster')
    .option(
      '--vary <path=a,b,c>',
      'the values to try, such as sheet.material.friction=0.1,0.5; may be repeated',
      collect,
    )
    .addOption(new Option('--on <where>', 'where to run (default: local)').choices(['local', 'slurm']))
    .option('--dir <folder>', 'for the runs and their summary (default: NAME.wedge beside the scene)', nonEmpty)
    .option('--fresh', 'start every run over')
    .optionsGroup('With --on slurm:')
    .option('--partition <name>', 'the partition to submit to', nonEmpty)
    .option('--time <limit>', 'the time limit of each run: minutes, or [days-]hours:minutes:seconds', nonEmpty)
    .option('--gpus <[type:]count>', 'the GPUs of each run', nonEmpty)
    .option('--gres <list>', 'generic resources of each run, such as gpu:1', nonEmpty)
    .option('--sbatch <option>', 'another option of sbatch, as in --sbatch=--mem=8G; may be repeated', collect)
    .option('--detach', 'submit and leave; the same command without it follows the jobs')
    .option('--cancel', "cancel the wedge's jobs")
    .action(
      action(async (scene, options) => (await import('./commands/wedge.ts')).wedgeCommand(scene, options, terminal)),
    );

  program
    .command('inspect')
    .description('describe a mesh or an Alembic file')
    .argument('<file>', 'a mesh file or an Alembic archive')
    .action(action(async (file) => (await import('./commands/inspect.ts')).inspectCommand(file)));

  program
    .command('mesh')
    .description('fill a surface with tets')
    .argument('<file>', 'a mesh file, whose unit is taken as the metre')
    .requiredOption('--out <file>', 'the file to write: NAME.msh', nonEmpty)
    .option('--size <metres>', "the tets' edge length (default: from the volume and thickness)", positiveNumber)
    .option('--object <name>', 'fill only this mesh of the file', collect)
    .action(action(async (file, options) => (await import('./commands/mesh.ts')).meshCommand(file, options, terminal)));

  program
    .command('serve')
    .description('offer the app to a browser on this machine')
    .argument('[scene]', SCENE_HELP)
    .option('--port <number>', 'the loopback port (default: any free one)', wholeNumber(0, 65535))
    .action(
      action(async (scene, options) => ({ status: await (await import('./serve/serve.ts')).serve(scene, options) })),
    );

  program
    .command('doctor')
    .description('say which back ends work here, and why')
    .action(action(async () => (await import('./commands/doctor.ts')).doctorCommand()));

  program
    .command('bench')
    .description('time bundled scenes on this machine, and print a table to share')
    .argument('[scenes...]', 'some of its scenes (default: all)')
    .option('--seconds <count>', 'start no new frame of a scene after this long (default: 30)', positiveNumber)
    .action(async function (this: Command): Promise<void> {
      finish(await (await import('./commands/bench.ts')).benchCommand(this.args, this.optsWithGlobals(), terminal));
    });

  // Stray words and options are let through, so that a mistyped command is reported as one.
  const names = program.commands.map((command) => command.name());
  return program
    .argument('[scene]', SCENE_HELP)
    .allowUnknownOption()
    .allowExcessArguments()
    .action(
      action(async (_, options) => (await import('./commands/open.ts')).openCommand(program.args, options, names)),
    );
}

const collect = (next: string, all: string[] = []): string[] => [...all, next];

function frameNumber(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a frame, as in 24.');
}

function frameRange(text: string): Options['frames'] {
  const [, first, last = first] = /^(-?\d+)(?::(-?\d+))?$/.exec(text) ?? [];
  if (first === undefined) throw new InvalidArgumentError('It must be a frame or two frames, as in 24 or 10:48.');
  return { firstFrame: Number(first), lastFrame: Number(last) };
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, as in 0.02.');
}

/** An unset shell variable gives an empty word, which as a path would mean the current folder. */
function nonEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}
