import { fileURLToPath } from 'node:url';
import { runBenchmarks } from './program.ts';
import { answerRequest, REQUEST_VARIABLE } from './scene-process.ts';

// No top-level await: lazily loaded chunks may import this one, and would wait for it for ever.
const request = process.env[REQUEST_VARIABLE];
if (request) answerRequest(request);
else
  runBenchmarks(fileURLToPath(import.meta.url)).then((status) => {
    process.exitCode = status;
  });
