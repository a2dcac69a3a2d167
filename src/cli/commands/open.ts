import { existsSync } from 'node:fs';
import { findScene, listExamples } from '../../jobs/examples.ts';
import { InputError } from '../../scene/input-error.ts';
import { nearest } from '../../scene/nearest.ts';
import type { Options, Outcome } from '../context.ts';
import { openApp } from '../open-app.ts';

/** `pliant [SCENE]`, which is also where a mistyped command ends up. */
export async function openCommand(words: string[], options: Options, commands: string[]): Promise<Outcome> {
  const [scene, extra] = words;
  const examples = listExamples().map(({ name }) => name);
  if (/^\w+$/.test(scene ?? '') && !existsSync(scene) && !examples.includes(scene)) {
    const guess = nearest(scene, [...commands, ...examples]);
    throw new InputError(`"${scene}" is not a command, a scene file or an example. The nearest is "${guess}"`);
  }
  const stray = words.find((word) => word.startsWith('-')) ?? extra;
  if (stray !== undefined)
    throw new InputError(`"${stray}" means nothing without a command before it. See "pliant --help"`);
  if (scene !== undefined) findScene(scene);

  const { backend, threads, cache, set, json } = options;
  return { status: await openApp(scene, { backend, threads, cache, set, json }) };
}
