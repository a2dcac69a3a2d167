import { resolve } from 'node:path';
import type { Draft } from '../jobs/draft.ts';
import { SCENE_ENDING } from '../jobs/examples.ts';
import { loadDraft } from '../jobs/load.ts';
import { InputError } from '../scene/input-error.ts';
import { parseJson } from '../scene/json.ts';
import { applySettings } from '../scene/set.ts';
import type { DocumentOptions } from './index.ts';

const LABEL = 'the document';

export async function draftOf(scene: string | object, options: Partial<DocumentOptions>): Promise<Draft> {
  const { cache, folder = '.' } = options;
  const set = Object.entries(options.set ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([path, value]) => `${path}=${JSON.stringify(value)}`);
  if (typeof scene === 'string') return loadDraft(scene, { set, cache });

  if (cache === undefined) throw new InputError(`${LABEL} has no file to keep a cache beside. Give the option "cache"`);
  // By way of text, it meets the same limits as a file, and the caller may go on changing its own copy.
  const document = parseJson(Buffer.from(JSON.stringify(scene) ?? ''), LABEL);
  return {
    document: applySettings(document, set),
    file: resolve(folder, `Untitled${SCENE_ENDING}`),
    label: LABEL,
    cacheFolder: resolve(cache),
  };
}
