import { relative } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { ALLOCATOR, replaceTemporaries } from './scalar-replacement.ts';

/** Functions up to this many expressions are inlined. Only then can their temporaries live in registers. */
const INLINE_SIZE = 1200;

/** What Node 20 runs. */
const WASM_FEATURES = [
  'SIMD128',
  'Atomics',
  'BulkMemory',
  'BulkMemoryOpt',
  'MutableGlobals',
  'NontrappingFPToInt',
  'SignExt',
] as const;

/** The first kilobyte stays empty, which lets the optimiser fold constants into the offsets of loads. */
const OPTIONS = `--outFile kernels.wasm --debug --noAssert --memoryBase 1024 --runtime stub --use abort= --enable simd,threads
  --importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536 --disableWarning 112,235`;

/** From AssemblyScript to optimised WebAssembly. */
export async function compile(entry: string, projectRoot: string): Promise<Uint8Array> {
  let bytes: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [relative(projectRoot, entry), '--baseDir', projectRoot, ...OPTIONS.split(/\s+/)],
    {
      writeFile: (_name, contents) => {
        if (typeof contents !== 'string') bytes = contents;
      },
    },
  );
  if (error) throw new Error(`AssemblyScript could not compile ${entry}:\n${stderr.toString()}`);
  return optimise(bytes);
}

function optimise(bytes: Uint8Array): Uint8Array {
  const features = WASM_FEATURES.reduce<number>((all, name) => all | binaryen.Features[name], 0);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);

  const inlined = binaryen.readBinary(bytes);
  inlined.setFeatures(features);
  keepAsCalls(inlined, [`*${ALLOCATOR}*`, ...recursiveFunctions(inlined)]);
  inlined.optimize();
  inlined.runPasses(['flatten', 'ssa-nomerge']);
  const flat = inlined.emitText();
  inlined.dispose();

  const module = binaryen.parseText(replaceTemporaries(flat));
  module.setFeatures(features);
  keepAsCalls(module, recursiveFunctions(module));
  module.optimize();
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}

function keepAsCalls(module: binaryen.Module, patterns: string[]): void {
  for (const pattern of patterns) {
    binaryen.setPassArgument('no-inline', pattern);
    module.runPasses(['no-inline']);
  }
}

/** Inlined into itself, such a function grows until the engine takes a third of a second to compile it. */
function recursiveFunctions(module: binaryen.Module): string[] {
  return Array.from({ length: module.getNumFunctions() }, (_, index) => module.getFunctionByIndex(index))
    .map((reference) => binaryen.getFunctionInfo(reference))
    .filter(({ name, body }) => body !== 0 && binaryen.emitText(body).includes(`(call $${name}\n`))
    .map(({ name }) => name);
}
