import type { Variation } from '../../../jobs/wedge/types.ts';

/** For a POSIX shell, in which nothing between single quotes has a meaning. */
const quoted = (word: string): string => (/^[\w./,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The command that makes the same wedge, and so shares its caches. */
export function commandLine(scene: string, variations: Variation[], folder?: string): string {
  const varied = variations.flatMap(({ path, values }) => ['--vary', `${path}=${JSON.stringify(values).slice(1, -1)}`]);
  return ['pliant', 'wedge', scene, ...varied, ...(folder ? ['--dir', folder] : [])].map(quoted).join(' ');
}
