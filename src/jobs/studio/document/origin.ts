import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { newScratchCache } from '../../../cache/scratch.ts';
import { usualCacheFolder } from '../../draft.ts';
import { isBundled, listExamples, SCENE_ENDING, sceneName } from '../../examples.ts';
import type { SceneSource } from '../state.ts';

/** Where a scene comes from: all that is needed to open it afresh. */
export interface Origin {
  kind: SceneSource['kind'];
  /** As an absolute path. For a new scene, it names no real file. */
  file: string;
  /** What `--set` gave. */
  set: readonly string[];
  cacheFolder: string;
}

export function newOrigin(): Origin {
  return { kind: 'new', file: resolve(`Untitled${SCENE_ENDING}`), set: [], cacheFolder: newScratchCache() };
}

export function fileOrigin(
  path: string,
  { set = [], cache }: { set?: readonly string[]; cache?: string } = {},
): Origin {
  const file = resolve(path);
  const kind = isBundled(file) ? 'example' : 'file';
  return { kind, file, set, cacheFolder: resolve(cache ?? usualCacheFolder(file)) };
}

export const exampleFile = (name: string): string | undefined =>
  listExamples().find((example) => example.name === name)?.file;

/** An example is found by its name, since Pliant may have been installed elsewhere meanwhile. */
export function recoveredOrigin({ kind, file, cacheFolder }: Omit<Origin, 'set'>): Origin {
  return { kind, file: (kind === 'example' && exampleFile(sceneName(file))) || file, set: [], cacheFolder };
}

/** As on the command line, a file comes before an example of the same name. */
export function namedFile(scene: string): string {
  const isFile = existsSync(scene) && statSync(scene).isFile();
  return (isFile ? undefined : exampleFile(scene)) ?? scene;
}

export const describeOrigin = ({ kind, file }: Pick<Origin, 'kind' | 'file'>): Omit<SceneSource, 'id'> => ({
  kind,
  title: sceneName(file),
  path: kind === 'file' ? file : null,
});
