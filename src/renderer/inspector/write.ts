import { type Path, valueAt } from '../../scene/document.ts';
import { setValue } from '../../scene/editing/set-value.ts';
import type { Field } from '../../scene/schema/form.ts';
import type { Gesture } from '../controls/scrub.ts';
import { carryMaps } from '../paint/carry.ts';
import { rewind } from '../playback/playback.ts';
import { beginGesture, cancelGesture, edit, endGesture, useDocument } from '../state/document.ts';
import type { Slot, Target } from './slots.ts';

/** The name of an undo step, such as "Change Tube Radius". */
export const stepName = (verb: string, { field }: Slot): string =>
  `${verb} ${field.label.replace(/ ./g, (start) => start.toUpperCase())}`;

const pathOf = ({ path }: Slot, { entry }: Target): Path => [...(entry?.path ?? []), ...path];

/** Sets the field of each target, or removes it for `undefined`. What then equals its default is left out. */
export function write(slot: Slot, valueFor: (target: Target) => unknown, label = stepName('Change', slot)): void {
  const { document: before, gesture } = useDocument.getState();
  // A drag carries paint from where it began, or passing through a coarse mesh would blur it.
  const unblurred = gesture?.document ?? before;
  const chain = chainOf(slot);
  edit(label, (draft) => {
    slot.targets.forEach((target, index) => {
      setValue(draft, pathOf(slot, target), valueFor(target));
      for (const link of chain) {
        const path = pathOf(link, target);
        const usual = link.targets[index].field.default;
        const isUsual = usual !== undefined && JSON.stringify(valueAt(draft, path)) === JSON.stringify(usual);
        if (isUsual) setValue(draft, path, undefined);
      }
      if (slot.path[0] === 'geometry' && target.entry && unblurred)
        carryMaps(draft, unblurred, target.entry.object.name);
    });
  });
  if (chain.some(({ field }) => field.reshapes) && useDocument.getState().document !== before) rewind();
}

export const remove = (slot: Slot, verb: 'Reset' | 'Remove'): void =>
  write(slot, () => undefined, stepName(verb, slot));

const chainOf = (slot: Slot): Slot[] => [slot, ...(slot.parent ? chainOf(slot.parent) : [])];

export const gestureOf = (slot: Slot): Gesture => ({
  begin: () => beginGesture(stepName('Change', slot)),
  end: endGesture,
  cancel: cancelGesture,
});

/** What a field holds when it has just been added. */
export function initialValue({ form, initial, range = [0, 0] }: Field): unknown {
  if (initial !== undefined) return initial;
  switch (form.kind) {
    case 'fields':
      return Object.fromEntries(
        form.fields.filter(({ required }) => required).map((field) => [field.key, initialValue(field)]),
      );
    case 'numbers': {
      const number = Math.max(range[0], 0);
      return form.count === 1 ? number : Array(form.count).fill(number);
    }
    case 'constant':
      return form.value;
    case 'choice':
      return form.options[0];
    case 'list':
      return [];
    case 'text':
      return '';
    case 'toggle':
      return true;
    default:
      return {};
  }
}
