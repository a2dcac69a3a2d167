import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { isRecord } from '../../scene/document.ts';
import { InputError, SceneError } from '../../scene/input-error.ts';
import { parseScene } from '../../scene/parse.ts';
import { applySettings, resolvePath } from '../../scene/set.ts';
import { type Draft, usualCacheFolder } from '../draft.ts';
import { SCENE_ENDING } from '../examples.ts';
import type { PlannedRun, RunFiles, Variation, WedgePlan } from './types.ts';

/** Each has a cache, so more would sooner be a slip than a wish. */
const MAX_RUNS = 10_000;
/** The readable part of a run's name. Windows allows a whole path only 260 characters. */
const MAX_WORDS_LENGTH = 48;

export const RUNS_FOLDER = 'runs';

type Choice = [path: string, value: unknown];

/** Where a scene file has its wedge, unless the user names another folder. */
export const usualWedgeFolder = (file: string): string => usualCacheFolder(file).replace(/cache$/, 'wedge');

export function runFiles(folder: string, name: string): RunFiles {
  const scene = join(folder, RUNS_FOLDER, name + SCENE_ENDING);
  return { scene, cache: usualCacheFolder(scene) };
}

/**
 * Every combination of the values. It touches no file. A value that the scene cannot take costs only the runs that
 * have it, but if no run is left, as with a mistyped path, it throws an InputError.
 */
export function planWedge(draft: Draft, variations: Variation[], folder = usualWedgeFolder(draft.file)): WedgePlan {
  checkVariations(draft, variations);
  const combinations = variations.reduce<Choice[][]>(
    (earlier, { path, values }) =>
      earlier.flatMap((choices) => values.map((value): Choice[] => [...choices, [path, value]])),
    [[]],
  );
  const shortPaths = shortened(variations.map(({ path }) => path));
  const runs = combinations.map((choices): PlannedRun => {
    const name = runName(choices);
    const settings = choices.map(([path, value]) => `${path}=${JSON.stringify(value)}`);
    const label = choices.map(([, value], index) => `${shortPaths[index]} ${valueText(value)}`).join(', ');
    const refusal = refusalOf(draft, settings);
    return { name, values: Object.fromEntries(choices), settings, label, refusal, ...runFiles(resolve(folder), name) };
  });
  if (runs.every(({ refusal }) => refusal)) throw new InputError(`${draft.label}: ${runs[0].refusal}`);
  return { folder: resolve(folder), variations, runs };
}

/** The scene of one run. Its mesh files are still relative to the scene that was varied. */
export function runDraft(draft: Draft, { settings, cache }: PlannedRun): Draft {
  return { ...draft, document: applySettings(draft.document, settings), cacheFolder: cache };
}

export const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

function checkVariations({ document, label }: Draft, variations: Variation[]): void {
  if (variations.length === 0) throw new InputError(`${label}: a wedge needs a value to vary`);
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_RUNS) {
    const factors = variations.map(({ values }) => values.length).join(' × ');
    throw new InputError(`${label}: ${factors} values make more runs than a wedge's limit of ${MAX_RUNS}`);
  }
  const earlier: { path: string; keys: string }[] = [];
  for (const { path, values } of variations) {
    try {
      // No key holds a dot, so this starts with every field that it lies within.
      const keys = `${resolvePath(document, path).join('.')}.`;
      const rival = earlier.find((other) => other.keys.startsWith(keys) || keys.startsWith(other.keys));
      if (rival) throw new InputError(`it is varied already, by ${rival.path}`);
      earlier.push({ path, keys });
      checkValues(values);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${label}: cannot vary ${path}: ${error.message}`) : error;
    }
  }
}

function checkValues(values: unknown[]): void {
  if (values.length === 0) throw new InputError('it has no values');
  const seen = new Set<string>();
  for (const text of values.map(canonical)) {
    if (seen.has(text)) throw new InputError(`${text} is given twice`);
    seen.add(text);
  }
}

function refusalOf({ document, label }: Draft, settings: string[]): string | undefined {
  try {
    parseScene(applySettings(document, settings), label);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(error instanceof SceneError)) return error.message.replace(/^--set /, '');
    return error.causes
      .map(({ object, message }) => (object === null ? '' : `object "${object}": `) + message)
      .join('\n');
  }
}

/** As in `friction-0.3_substeps-8_5f0c2a91de`. The digest tells apart what the words leave out. */
function runName(choices: Choice[]): string {
  const digest = createHash('sha256')
    .update(canonical(Object.fromEntries(choices)))
    .digest('hex');
  const word = (text: string): string => text.replace(/[^A-Za-z0-9.-]+/g, '+').replace(/^\+|\+$/g, '');
  const words = choices
    .toSorted(byKey)
    .map(([path, value]) => `${word(tail(path, 1))}-${word(valueText(JSON.parse(canonical(value))))}`);
  // A name that began with a dot would be hidden, and one with a dash would read as an option.
  return `${words.join('_').slice(0, MAX_WORDS_LENGTH)}_${digest.slice(0, 10)}`.replace(/^[.-]+/, '');
}

const byKey = ([a]: Choice, [b]: Choice): number => (a < b ? -1 : 1);

/** JSON in which the order of fields makes no difference. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (isRecord(part) ? Object.fromEntries(Object.entries(part).sort(byKey)) : part));

/** The last `count` keys of a path. An index stays with its list. */
const tail = (path: string, count: number): string =>
  path
    .split(/\.(?!\d+(?:\.|$))/)
    .slice(-count)
    .join('.');

/** The shortest end of each path that no other has. */
function shortened(paths: string[]): string[] {
  return paths.map((path) => {
    let count = 1;
    while (paths.some((other) => other !== path && tail(other, count) === tail(path, count))) count++;
    return tail(path, count);
  });
}
