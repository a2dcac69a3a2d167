import { valueKeysIn, valueOnFrame, withoutValueKey, withValueKey } from '../../../scene/editing/value-keys.ts';
import type { Keyable, KeyedValue } from '../../../scene/keyable.ts';
import { complaintsAbout } from '../../../scene/parse.ts';
import type { NumbersForm } from '../../../scene/schema/form.ts';
import type { Scrubbable } from '../../controls/scrub.ts';
import { usePlayback } from '../../playback/playback.ts';
import { type Slot, shared, type Target } from '../slots.ts';
import { gestureOf, stepName, write } from '../write.ts';

const formOf = ({ field }: Target): NumbersForm => field.form as NumbersForm;

const playhead = (): number => usePlayback.getState().frame;
const keysOf = (target: Target): ReturnType<typeof valueKeysIn> =>
  formOf(target).keyable ? valueKeysIn(target.own) : [];

/** A value between two keys is shown, and keyed, with no more digits than this. */
const DIGITS = 6;

/** What a keyed target has at the playhead. */
function keyedValue(target: Target): KeyedValue {
  const keys = keysOf(target);
  const value = valueOnFrame(keys, playhead());
  const tidy = (number: number): number =>
    keys.some((key) => [key.value].flat().includes(number)) ? number : Number(number.toPrecision(DIGITS));
  return typeof value === 'number' ? tidy(value) : value.map(tidy);
}

/** The target's own value if that has the right form, whether or not it is in bounds, and else its fallback. */
function shownValue(target: Target): number | number[] {
  const { count, linkable } = formOf(target);
  const fits = (value: unknown): value is number | number[] =>
    Array.isArray(value)
      ? count > 1 && value.length === count && value.every(Number.isFinite)
      : Number.isFinite(value) && (count === 1 || linkable);
  const own = keysOf(target).length > 0 ? keyedValue(target) : target.own;
  return [own, target.fallback].find(fits) ?? (count === 1 ? 0 : Array(count).fill(0));
}

const spread = (target: Target, value: KeyedValue): readonly number[] =>
  typeof value === 'number' ? Array(formOf(target).count).fill(value) : value;

const listOf = (target: Target): readonly number[] => spread(target, shownValue(target));

/** Whether one number stands for all that each target has. */
export const isOneNumber = ({ targets }: Slot): boolean =>
  targets.every((target) => !Array.isArray(shownValue(target)));

/** It holds for all of a target's keys. */
export const setLinked = (slot: Slot, linked: boolean): void =>
  write(slot, (target) => {
    const convert = (value: KeyedValue): KeyedValue => (linked ? spread(target, value)[0] : spread(target, value));
    const keys = keysOf(target).map(({ frame, value }) => ({ frame, value: convert(value) }));
    return keys.length > 0 ? { keys } : convert(shownValue(target));
  });

export const isKeyed = ({ targets }: Slot): boolean => targets.some((target) => keysOf(target).length > 0);

export const hasKeyAtPlayhead = ({ targets }: Slot): boolean =>
  targets.every((target) => keysOf(target).some(({ frame }) => frame === playhead()));

const withKey = (target: Target, value: KeyedValue): Keyable =>
  withValueKey(keysOf(target), { frame: playhead(), value });

/** A new key has the value that is shown. */
export function toggleKey(slot: Slot): void {
  if (hasKeyAtPlayhead(slot))
    write(slot, (target) => withoutValueKey(keysOf(target), playhead()), `${stepName('Delete', slot)} Key`);
  else write(slot, (target) => withKey(target, shownValue(target)), stepName('Key', slot));
}

/** A target that has keys takes the value as its key at the playhead. */
function withNumber(target: Target, number: number, index?: number): Keyable {
  const value = index === undefined ? number : listOf(target).with(index, number);
  return keysOf(target).length > 0 ? withKey(target, value) : value;
}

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
    onChange: (value) => write(slot, (target) => withNumber(target, value, index)),
    gesture: gestureOf(slot),
  };
}
