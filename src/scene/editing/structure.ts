import { InputError } from '../input-error.ts';
import { detachFrom, reattach } from './attachments.ts';
import { keepPose } from './pose.ts';
import { removeSeamsOn, renameInSeams, seamsOf } from './seams.ts';
import {
  findEntry,
  freeName,
  type ObjectDocument,
  outermost,
  type SceneDocument,
  type TreeEntry,
  within,
} from './tree.ts';

/** A place in the tree: in a group or at the top, before an object or at the end. */
export interface Slot {
  group: string | null;
  before: string | null;
}

/** The list that an object is in. */
export const siblingsOf = (document: SceneDocument, { ancestors }: TreeEntry): ObjectDocument[] =>
  ancestors.at(-1)?.children ?? document.objects;

export function slotAfter(document: SceneDocument, entry: TreeEntry): Slot {
  const siblings = siblingsOf(document, entry);
  const next: ObjectDocument | undefined = siblings[siblings.indexOf(entry.object) + 1];
  return { group: entry.ancestors.at(-1)?.name ?? null, before: next?.name ?? null };
}

function replace(document: SceneDocument, entry: TreeEntry, objects: ObjectDocument[]): void {
  const siblings = siblingsOf(document, entry);
  siblings.splice(siblings.indexOf(entry.object), 1, ...objects);
}

export function removeObjects(document: SceneDocument, names: readonly string[]): void {
  const removed = within(document, names).map(({ object }) => object.name);
  detachFrom(document.objects, removed);
  removeSeamsOn(document, removed);
  for (const entry of outermost(document, names)) replace(document, entry, []);
}

/** Why an object cannot take this name, or null if it can. */
export function nameFault(document: SceneDocument, name: string, wanted: string): string | null {
  if (wanted === '') return 'A name cannot be empty';
  return wanted !== name && findEntry(document, wanted) ? 'Another object has this name' : null;
}

export function renameObject(document: SceneDocument, name: string, wanted: string): void {
  const fault = nameFault(document, name, wanted);
  if (fault) throw new InputError(`"${name}" cannot be renamed "${wanted}". ${fault}`);
  const entry = findEntry(document, name);
  if (!entry) return;
  entry.object.name = wanted;
  const renamed = new Map([[name, wanted]]);
  reattach(document.objects, renamed);
  renameInSeams(seamsOf(document), renamed);
}

/** The groups around a slot, outermost first. Null if it is in no group, or in one of the objects that are to go there. */
export function groupsAround(document: SceneDocument, names: readonly string[], slot: Slot): ObjectDocument[] | null {
  if (slot.group === null) return [];
  const entry = findEntry(document, slot.group);
  if (entry?.object.type !== 'group') return null;
  const groups = [...entry.ancestors, entry.object];
  return groups.some(({ name }) => names.includes(name)) ? null : groups;
}

/** The objects keep their order, and their poses in the world. */
export function moveObjects(document: SceneDocument, names: readonly string[], slot: Slot): void {
  const groups = groupsAround(document, names, slot);
  if (!groups) return;
  const entries = outermost(document, names);
  const group = groups.at(-1);
  if (group) group.children ??= [];
  const list = group?.children ?? document.objects;
  const found = list.findIndex(({ name }) => name === slot.before);
  const index = (found < 0 ? list : list.slice(0, found)).filter(({ name }) => !names.includes(name)).length;
  for (const entry of entries) {
    keepPose(entry, groups);
    replace(document, entry, []);
  }
  list.splice(index, 0, ...entries.map(({ object }) => object));
}

/** The new group is in the innermost one that holds them all. It has no transform, since any rounding would outdate the cache. */
export function groupObjects(document: SceneDocument, names: readonly string[]): string[] {
  const entries = outermost(document, names);
  if (entries.length === 0) return [];
  const [first] = entries;
  const shared = first.ancestors.filter((group) => entries.every(({ ancestors }) => ancestors.includes(group)));
  const name = freeName(document, 'Group');
  const list = shared.at(-1)?.children ?? document.objects;
  const index = list.indexOf(first.ancestors[shared.length] ?? first.object);
  list.splice(index, 0, { name, type: 'group', children: [] });
  moveObjects(document, names, { group: name, before: null });
  return [name];
}

/** Puts the children of the named groups in their place, with all that they inherited. Gives their names. */
export function ungroupObjects(document: SceneDocument, names: readonly string[]): string[] {
  return outermost(document, names).flatMap((entry) => {
    const { object: group, ancestors } = entry;
    if (group.type !== 'group') return group.name;
    if (group.motion !== undefined) {
      throw new InputError(
        `"${group.name}" cannot be ungrouped, because its motion would be lost. Set that to None first`,
      );
    }
    const children = [...(group.children ?? [])];
    for (const child of children) {
      keepPose({ object: child, path: [], ancestors: [...ancestors, group] }, ancestors);
      if (group.hidden === true) child.hidden = true;
      if (group.enabled === false) child.enabled = false;
      if (group.color !== undefined) child.color ??= group.color;
    }
    replace(document, entry, children);
    return children.map(({ name }) => name);
  });
}
