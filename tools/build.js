// node tools/build.js [node] [app] [bench]: installs what is missing, then builds those parts if they are out of date.
import { prepare } from './setup/prepare.js';

await prepare(process.argv.slice(2));
