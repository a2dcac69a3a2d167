import { prepare } from './setup/prepare.js';

await prepare(['bench']);
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../out/bench/main.js', import.meta.url).href);
