import { fileURLToPath } from 'node:url';
import { runBenchmarks } from './program.ts';
import { answerRequest, REQUEST_VARIABLE } from './scene-process.ts';

// No top-level await: lazily loaded chunks may import this one, and would wait for it for ever.
const request = process.env[REQUEST_VARIABLE];
if (request) answerRequest(request);
else
  run().then((status) => {
    process.exitCode = status;
  });

/** The studio's benchmark is loaded only when asked for, since Playwright would add to the solver's peak memory. */
async function run(): Promise<number> {
  if (process.argv[2] === 'fit') return (await import('./fit/program.ts')).runFitBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'gpu') return (await import('./gpu/program.ts')).runGpuBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'live') return (await import('./live/program.ts')).runLiveBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'mesh') return (await import('./mesh/program.ts')).runMeshBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'read') return (await import('./read/program.ts')).runReadBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'paper') return (await import('./paper/program.ts')).runPaperTables(process.argv.slice(3));
  if (process.argv[2] === 'repair')
    return (await import('./repair/program.ts')).runRepairBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'scaling')
    return (await import('./scaling/program.ts')).runScalingBenchmark(process.argv.slice(3));
  if (process.argv[2] === 'scenes')
    return (await import('./scenes/program.ts')).runSceneBenchmarks(process.argv.slice(3));
  if (process.argv[2] === 'soak') return (await import('./soak/program.ts')).runSoak(process.argv.slice(3));
  if (process.argv[2] !== 'studio') return runBenchmarks(fileURLToPath(import.meta.url));
  const { runStudioBenchmark } = await import('./studio/program.ts');
  return runStudioBenchmark(process.argv.slice(3));
}
