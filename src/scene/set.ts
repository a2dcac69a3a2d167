import { formatPath, isRecord, namedObjects, type Path, valueAt } from './document.ts';
import { InputError } from './input-error.ts';
import { checkJsonSize } from './json-size.ts';
import { checkLimit } from './limits.ts';
import { nearest } from './nearest.ts';
import { SCENE_KEYS, sceneSchema } from './schema/scene.ts';

/** JSON wants a zero before the point, which people often leave out. */
const SHORT_FRACTION = /^-?\.\d+$/;
const LONGEST_SHOWN = 200;

/** A copy of a scene document with each `PATH=JSON` applied in turn. The result still has to be validated. */
export function applySettings(document: unknown, settings: readonly string[]): unknown {
  return settings.reduce((current, setting) => {
    try {
      checkJsonSize(setting, 'its value');
      const [text, value] = splitSetting(setting);
      const path = resolvePath(current, text);
      checkLimit('jsonDepth', path.length, 'its path has');
      return withValue(current, path, value);
    } catch (error) {
      const shown = setting.length > LONGEST_SHOWN ? `${setting.slice(0, LONGEST_SHOWN)}…` : setting;
      throw error instanceof InputError ? new InputError(`--set ${shown}: ${error.message}`) : error;
    }
  }, document);
}

/** A name may hold "=" too, so the value starts after the first one that is followed by JSON. */
function splitSetting(setting: string): [path: string, value: unknown] {
  for (const { index } of setting.matchAll(/=/g)) {
    try {
      return [setting.slice(0, index), JSON.parse(setting.slice(index + 1))];
    } catch {}
  }
  // Shells strip quotes, so a bare word stands for text.
  const bare = /^(.+)=([^=[{"][^=]*)$/.exec(setting);
  if (!bare) throw new InputError('write it as PATH=JSON, such as time.end=24');
  return [bare[1], SHORT_FRACTION.test(bare[2]) ? Number(bare[2]) : bare[2]];
}

export function resolvePath(document: unknown, text: string): Path {
  const keys = splitKeys(text);
  const isExplicit = text.startsWith('objects.');
  if (!isExplicit && SCENE_KEYS.includes(String(keys[0]))) return keys;

  const rest = isExplicit ? text.slice('objects.'.length) : text;
  const objects = namedObjects(document);
  const [longest] = objects
    .filter(({ name }) => rest === name || rest.startsWith(`${name}.`))
    .sort((a, b) => b.name.length - a.name.length);
  if (longest) return [...longest.path, ...splitKeys(rest.slice(longest.name.length))];

  const [word] = rest.split('.');
  const guess = nearest(word, [...objects.map(({ name }) => name), ...(isExplicit ? [] : SCENE_KEYS)]);
  const hint = guess === undefined ? '' : `. The nearest is "${guess}"`;
  throw new InputError(`the scene has no ${isExplicit ? 'object' : 'key or object'} named "${word}"${hint}`);
}

/** `pins[0].motion` and `pins.0.motion` mean the same. */
function splitKeys(text: string): Path {
  return (text.match(/[^.[\]]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

function withValue(document: unknown, path: Path, value: unknown): unknown {
  const replace = (written: unknown, depth: number): unknown => {
    if (depth === path.length) return value;
    const key = path[depth];
    const here = path.slice(0, depth);
    const name = formatPath(here) || 'the scene';
    if (typeof key !== 'number') {
      if (written !== undefined && !isRecord(written)) throw new InputError(`${name} has no field "${String(key)}"`);
      return { ...written, [key]: replace(valueAt(written, [key]), depth + 1) };
    }
    // One entry of a list that the file leaves out, such as gravity.1, is set within the default.
    const list = written ?? valueAt(sceneSchema.safeParse(document).data, here);
    if (!Array.isArray(list)) throw new InputError(`${name} is not a list here. Set all of it at once`);
    if (key > list.length)
      throw new InputError(`${name} has only ${list.length} ${list.length === 1 ? 'entry' : 'entries'}`);
    return list.toSpliced(key, 1, replace(list[key], depth + 1));
  };
  return replace(document, 0);
}
