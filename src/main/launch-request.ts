import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Launch } from '../jobs/studio/launch.ts';
import { InputError } from '../scene/input-error.ts';

/**
 * A packaged app is started by the system, as `pliant [SCENE] [--backend KIND] [--threads N]`, and runs only the Node
 * that it carries. Any other is started by the command line.
 */
export function launchRequest(carriedNode: string | undefined, { argv, env } = process): Launch {
  if (!carriedNode) return { node: 'node', options: {}, ...JSON.parse(env.PLIANT_LAUNCH ?? '{}') };

  // Other switches are Chromium's.
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { backend: { type: 'string' }, threads: { type: 'string' } },
    strict: false,
  });
  const { backend = 'auto', threads } = values;
  if (backend !== 'auto' && backend !== 'gpu' && backend !== 'cpu')
    throw new InputError('--backend must be auto, gpu or cpu');
  if (threads !== undefined && !/^[1-9]\d*$/.test(String(threads)))
    throw new InputError('--threads must be a whole number from 1');
  // Linux desktops may give a file as an address.
  const [scene] = positionals.map((given) => (given.startsWith('file://') ? fileURLToPath(given) : given));
  return { node: carriedNode, scene, options: { backend, threads: threads ? Number(threads) : undefined } };
}
