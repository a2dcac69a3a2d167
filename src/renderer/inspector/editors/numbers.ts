import { valueAt } from '../../../scene/document.ts';
import { hasKeys } from '../../../scene/keyable.ts';
import { complaintsAbout } from '../../../scene/parse.ts';
import type { NumbersForm } from '../../../scene/schema/form.ts';
import type { Scrubbable } from '../../controls/scrub.ts';
import { type Slot, shared, type Target } from '../slots.ts';
import { gestureOf, write } from '../write.ts';

const formOf = ({ field }: Target): NumbersForm => field.form as NumbersForm;

/** The target's own value if that has the right form, whether or not it is in bounds, and else its fallback. */
function shownValue(target: Target): number | number[] {
  const { count, linkable } = formOf(target);
  const fits = (value: unknown): value is number | number[] =>
    Array.isArray(value)
      ? count > 1 && value.length === count && value.every(Number.isFinite)
      : Number.isFinite(value) && (count === 1 || linkable);
  const own = hasKeys(target.own) ? valueAt(target.own, ['keys', 0, 'value']) : target.own;
  return [own, target.fallback].find(fits) ?? (count === 1 ? 0 : Array(count).fill(0));
}

function listOf(target: Target): number[] {
  const value = shownValue(target);
  return Array.isArray(value) ? value : Array(formOf(target).count).fill(value);
}

/** Whether one number stands for all that each target has. */
export const isOneNumber = ({ targets }: Slot): boolean =>
  targets.every((target) => !Array.isArray(shownValue(target)));

export const setLinked = (slot: Slot, linked: boolean): void =>
  write(slot, (target) => (linked ? listOf(target)[0] : listOf(target)));

/**
 * One number of the field, or without `index` the one that stands for all. It is checked alone: a rule over several
 * numbers, such as that the end follows the start, may have to be broken on the way to the values that are wanted.
 */
export function numberOf(slot: Slot, index?: number): Scrubbable & { mixed: boolean } {
  const { range, logarithmic, step } = slot.field;
  return {
    ...shared(slot, (target) => listOf(target)[index ?? 0]),
    integer: formOf(slot.targets[0]).integer,
    min: range?.[0],
    max: range?.[1],
    logarithmic,
    step,
    check: (value) => slot.targets.flatMap((target) => complaintsAbout(formOf(target).item, value))[0]?.reason,
    onChange: (value) => write(slot, (target) => (index === undefined ? value : listOf(target).with(index, value))),
    gesture: gestureOf(slot),
  };
}
