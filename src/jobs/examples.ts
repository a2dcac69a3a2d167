import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../scene/input-error.ts';
import { packageRoot } from './package-root.ts';

export const SCENE_ENDING = '.pliant.json';

export interface Example {
  name: string;
  file: string;
}

export function listExamples(): Example[] {
  const folder = join(packageRoot(), 'assets', 'examples');
  return readdirSync(folder)
    .filter((file) => file.endsWith(SCENE_ENDING))
    .sort()
    .map((file) => ({ name: file.slice(0, -SCENE_ENDING.length), file: join(folder, file) }));
}

/** The absolute path of a scene. A file wins over an example of the same name. */
export function findScene(fileOrExample: string): string {
  const exists = existsSync(fileOrExample);
  if (exists && !statSync(fileOrExample).isDirectory()) return resolve(fileOrExample);
  const examples = listExamples();
  const example = examples.find(({ name }) => name === fileOrExample);
  if (example) return example.file;
  const reason = exists ? 'this is a folder, not a scene file' : 'there is no such scene file or example';
  throw new InputError(`${fileOrExample}: ${reason}. The examples are ${examples.map(({ name }) => name).join(', ')}`);
}
