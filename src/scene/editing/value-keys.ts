// Keys on the numbers of a document, which need not be valid.
import { isRecord } from '../document.ts';
import { hasKeys, type Keyable, type KeyedValue, type ValueKeys, valueAtTime } from '../keyable.ts';
import { type SceneDocument, treeEntries } from './tree.ts';

type ValueKey = ValueKeys['keys'][number];

/** A field that has keys. */
interface ValueTrack {
  owner: Record<string, unknown>;
  field: string;
  keys: ValueKey[];
}

const isKey = (key: unknown): key is ValueKey =>
  isRecord(key) && Number.isFinite(key.frame) && [key.value].flat().every(Number.isFinite);

/** None for a plain value, for a motion, and for keys that cannot be read. */
export const valueKeysIn = (value: unknown): ValueKey[] =>
  hasKeys(value) && Array.isArray(value.keys) && value.keys.every(isKey) ? value.keys : [];

/** Only shares of a span matter, so frames serve as the time. */
export const valueOnFrame = (keys: readonly ValueKey[], frame: number): KeyedValue =>
  valueAtTime(
    keys.map((key) => ({ seconds: key.frame, value: key.value })),
    frame,
  );

export const withValueKey = (keys: readonly ValueKey[], key: ValueKey): ValueKeys => ({
  keys: [...keys.filter(({ frame }) => frame !== key.frame), key].sort((a, b) => a.frame - b.frame),
});

/** A field that loses its last key keeps that key's value. */
export function withoutValueKey(keys: readonly ValueKey[], frame: number): Keyable {
  const others = keys.filter((key) => key.frame !== frame);
  return others.length > 0 ? { keys: others } : keys[0].value;
}

/** Those of the named objects, or with no name those of the scene's wind. */
export function valueTracks(document: SceneDocument, names: readonly string[]): ValueTrack[] {
  const objects = treeEntries(document).flatMap(({ object }) => (names.includes(object.name) ? object : []));
  const owners: unknown[] = names.length > 0 ? objects.flatMap((object) => [object, object.material]) : [document.wind];
  return owners.filter(isRecord).flatMap((owner) =>
    Object.entries(owner)
      .map(([field, value]) => ({ owner, field, keys: valueKeysIn(value) }))
      .filter(({ keys }) => keys.length > 0),
  );
}

/** Moves the keys at a frame, or without `to` removes them. */
export function replaceValueKeys(draft: SceneDocument, names: readonly string[], from: number, to?: number): void {
  for (const { owner, field, keys } of valueTracks(draft, names)) {
    const key = keys.find(({ frame }) => frame === from);
    if (!key) continue;
    const others = keys.filter((other) => other !== key);
    owner[field] = to === undefined ? withoutValueKey(keys, from) : withValueKey(others, { ...key, frame: to });
  }
}
