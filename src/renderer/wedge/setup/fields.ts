import { formatPath, isRecord, type Path } from '../../../scene/document.ts';
import { type SceneDocument, treeEntries } from '../../../scene/editing/tree.ts';
import { valueKeysIn } from '../../../scene/editing/value-keys.ts';
import type { Field } from '../../../scene/schema/form.ts';
import type { Widget } from '../../../scene/schema/hints.ts';
import { resolvePath } from '../../../scene/set.ts';
import { childSlots, itemSlots, objectsSlot, type Slot, sceneSlot, valueOfTarget } from '../../inspector/slots.ts';

/** One number, choice or switch of the scene. */
export interface WedgeField {
  /** As `--vary` takes it. */
  path: string;
  /** Where that leads in the document. */
  place: string;
  /** Null for a field of the scene itself. */
  object: string | null;
  label: string;
  /** The section of the inspector that has it. */
  section: string;
  field: Field;
  value: unknown;
}

/** These change no frame, or are nothing to compare. */
const LEFT_OUT_KEYS = ['hidden'];
const LEFT_OUT_WIDGETS: (Widget | undefined)[] = [
  'color',
  'outliner',
  'pinSelection',
  'maps',
  'seams',
  'repair',
  'start',
];
const AXES = ['X', 'Y', 'Z'];

const known = new WeakMap<SceneDocument, WedgeField[]>();

/** All that a wedge can vary, read from the schema: each object's fields with its material first, then the scene's. */
export function wedgeFields(document: SceneDocument): WedgeField[] {
  const isMaterial = ({ field }: Slot): number => Number(field.key === 'material');
  const fields =
    known.get(document) ??
    [...treeEntries(document).map((entry) => objectsSlot([entry])), sceneSlot(document)]
      .flatMap((root) => childSlots(root).sort((a, b) => isMaterial(b) - isMaterial(a)))
      .flatMap((slot) => fieldsWithin(document, slot, []));
  known.set(document, fields);
  return fields;
}

/** Undefined for a path that only the command line can vary, or that the scene no longer has. */
export function fieldAt(document: SceneDocument, path: string): WedgeField | undefined {
  const place = placeOf(document, path);
  return wedgeFields(document).find((field) => field.place === place);
}

export function placeOf(document: SceneDocument, path: string): string | undefined {
  try {
    return formatPath(resolvePath(document, path));
  } catch {
    return undefined;
  }
}

function fieldsWithin(document: SceneDocument, slot: Slot, sections: string[]): WedgeField[] {
  const { field, path, targets } = slot;
  const { form, label } = field;
  const [{ entry, own }] = targets;
  const value = valueOfTarget(targets[0]);
  if (LEFT_OUT_KEYS.includes(field.key) || LEFT_OUT_WIDGETS.includes(field.widget)) return [];

  const within = (slots: Slot[]): WedgeField[] =>
    slots.flatMap((child) => fieldsWithin(document, child, [...sections, label]));
  const leaf = (keys: Path, name: string, now: unknown): WedgeField => {
    const object = entry?.object.name ?? null;
    const place = formatPath([...(entry?.path ?? []), ...keys]);
    const short = [object ?? [], keys].flat().join('.');
    const written = object === null || placeOf(document, short) === place ? short : `objects.${short}`;
    return { path: written, place, object, label: name, section: sections.join(' › '), field, value: now };
  };

  if (form.kind === 'fields' || form.kind === 'variants') return isRecord(value) ? within(childSlots(slot)) : [];
  if (form.kind === 'list') return form.item.form.kind === 'fields' ? within(itemSlots(slot, form.item)) : [];
  if (form.kind === 'toggle' || (form.kind === 'choice' && form.options.length > 1)) return [leaf(path, label, value)];
  if (form.kind !== 'numbers') return [];

  const keys = valueKeysIn(own);
  if (keys.length > 0)
    return keys.flatMap(({ frame, value }, index) =>
      typeof value === 'number' ? leaf([...path, 'keys', index, 'value'], `${label} at frame ${frame}`, value) : [],
    );

  // One entry of a list can be set only where the file or the schema has the others.
  const list = own ?? field.default;
  const parts = Array.isArray(list)
    ? list.map((part, index) => leaf([...path, index], `${label} ${(field.axes ?? AXES)[index]}`, part))
    : [];
  return form.count === 1 || form.linkable ? [leaf(path, label, value), ...parts] : parts;
}
