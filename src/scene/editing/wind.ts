import { isRecord } from '../document.ts';
import type { Vec3 } from '../vector.ts';
import { setValue } from './set-value.ts';
import type { SceneDocument } from './tree.ts';
import { valueKeysIn, valueOnFrame, withValueKey } from './value-keys.ts';

/** The wind's velocity on a frame. Null if there is no wind, or its velocity cannot be read. */
export function windOnFrame({ wind }: SceneDocument, frame: number): Vec3 | null {
  if (!isRecord(wind)) return null;
  const keys = valueKeysIn(wind.velocity);
  const value = keys.length > 0 ? valueOnFrame(keys, frame) : (wind.velocity ?? [0, 0, 0]);
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite)
    ? [value[0], value[1], value[2]]
    : null;
}

/** A velocity that has keys takes it as its key on that frame. */
export function setWindOnFrame(draft: SceneDocument, frame: number, value: Vec3): void {
  const keys = isRecord(draft.wind) ? valueKeysIn(draft.wind.velocity) : [];
  setValue(draft, ['wind', 'velocity'], keys.length > 0 ? withValueKey(keys, { frame, value }) : value);
}
