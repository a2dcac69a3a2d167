import { isRecord } from '../document.ts';
import { type MotionKey, NO_OFFSET, type Offset, offsetAt } from '../motion.ts';
import { motionSchema } from '../schema/motion.ts';
import { pinsOf } from './pins.ts';
import { tidyVector } from './pose.ts';
import { setValue } from './set-value.ts';
import { type SceneDocument, treeEntries } from './tree.ts';
import { replaceValueKeys, valueTracks } from './value-keys.ts';

/** A key as its file has it. */
interface Key extends Partial<Offset> {
  frame: number;
  ease?: MotionKey['ease'];
}

/** A collider, a group or a pin. */
type Mover = Record<string, unknown>;

/** None for no motion. Null for one that takes no keys, because it is steady or not valid. */
export function keysIn(motion: unknown): Key[] | null {
  if (motion === undefined) return [];
  const { data } = motionSchema.safeParse(motion);
  return data && !data.velocity && !data.spin ? ((motion as { keys?: Key[] }).keys ?? []) : null;
}

export function offsetOnFrame(keys: readonly Key[], frame: number): Offset {
  // Only shares of a span matter, so frames serve as the time.
  const timed = keys.map((key): MotionKey => ({ ...NO_OFFSET, ease: 'linear', ...key, seconds: key.frame }));
  return keys.length > 0 ? offsetAt(timed, frame) : NO_OFFSET;
}

const inOrder = (keys: Key[]): Key[] => keys.sort((a, b) => a.frame - b.frame);

/** With a key at this frame, by default of the pose that the frame has. A first key brings one at rest at the start. */
export function withKeyAt(keys: readonly Key[], frame: number, start: number, offset?: Offset): Key[] {
  if (!offset && keys.some((key) => key.frame === frame)) return [...keys];
  const pose = Object.entries(offset ?? offsetOnFrame(keys, frame))
    .map(([name, vector]) => [name, tidyVector(vector)] as const)
    .filter(([, vector]) => vector.some(Boolean));
  const ease = keys.findLast((key) => key.frame <= frame)?.ease;
  const others = (keys.length > 0 ? keys : [{ frame: start }]).filter((key) => key.frame !== frame);
  return inOrder([...others, { frame, ...Object.fromEntries(pose), ...(ease && { ease }) }]);
}

/** What takes keys among the named objects. Of an object's pins those count that have keys, or all if none has. */
export function keyableTracks(document: SceneDocument, names: readonly string[]): { mover: Mover; keys: Key[] }[] {
  return treeEntries(document).flatMap(({ object }) => {
    if (!names.includes(object.name)) return [];
    const movers: Mover[] = object.type === 'collider' || object.type === 'group' ? [object] : pinsOf(object);
    const tracks = movers.flatMap((mover) => {
      const keys = mover.attach === undefined && keysIn(mover.motion);
      return keys ? { mover, keys } : [];
    });
    const keyed = tracks.filter(({ mover }) => isRecord(mover.motion) && mover.motion.keys !== undefined);
    return keyed.length > 0 ? keyed : tracks;
  });
}

/** Of motions and values, in rising order. Each has whether all its motion keys are smooth, or null if it has none. */
export function keyedFrames(document: SceneDocument, names: readonly string[]): Map<number, boolean | null> {
  const frames = new Map<number, boolean | null>();
  for (const { frame } of valueTracks(document, names).flatMap(({ keys }) => keys)) frames.set(frame, null);
  for (const { frame, ease } of keyableTracks(document, names).flatMap(({ keys }) => keys)) {
    frames.set(frame, ease === 'smooth' && frames.get(frame) !== false);
  }
  return new Map([...frames].sort(([a], [b]) => a - b));
}

/** The first frame from this one on, in a direction, that is not taken. */
export function freeFrame(taken: { has: (frame: number) => boolean }, from: number, direction: 1 | -1): number {
  let frame = from;
  while (taken.has(frame)) frame += direction;
  return frame;
}

export function setKeys(draft: SceneDocument, names: readonly string[], frame: number, start: number): void {
  for (const { mover, keys } of keyableTracks(draft, names)) mover.motion = { keys: withKeyAt(keys, frame, start) };
}

/** A motion that loses its last key is removed. */
function replaceKeys(draft: SceneDocument, names: readonly string[], frame: number, by: (key: Key) => Key[]): void {
  for (const { mover, keys } of keyableTracks(draft, names)) {
    if (!keys.some((key) => key.frame === frame)) continue;
    const changed = inOrder(keys.flatMap((key) => (key.frame === frame ? by(key) : key)));
    setValue(mover, ['motion'], changed.length > 0 ? { keys: changed } : undefined);
  }
}

export function removeKeys(draft: SceneDocument, names: readonly string[], frame: number): void {
  replaceKeys(draft, names, frame, () => []);
  replaceValueKeys(draft, names, frame);
}

/** Nothing moves onto a frame that has a key. */
export function moveKeys(draft: SceneDocument, names: readonly string[], from: number, to: number): void {
  if (keyedFrames(draft, names).has(to)) return;
  replaceKeys(draft, names, from, (key) => [{ ...key, frame: to }]);
  replaceValueKeys(draft, names, from, to);
}

export const easeKeys = (draft: SceneDocument, names: readonly string[], frame: number, ease: Key['ease']): void =>
  replaceKeys(draft, names, frame, ({ ease: _, ...key }) => [ease === 'smooth' ? { ...key, ease } : key]);
