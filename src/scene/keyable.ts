import { isRecord } from './document.ts';
import { type Clock, secondsAt } from './resolve-motion.ts';

export type KeyedValue = number | readonly number[];

export interface ValueKeys<Value = KeyedValue> {
  /** At rising frames. */
  keys: { frame: number; value: Value }[];
}

/** What a field holds whose schema is `keyable`. */
export type Keyable<Value = KeyedValue> = Value | ValueKeys<Value>;

export interface TimedValue {
  seconds: number;
  value: KeyedValue;
}

export const hasKeys = (value: unknown): value is ValueKeys => isRecord(value) && 'keys' in value;

/** Straight between its keys, and level outside them. A number beside a list stands for each of its parts. */
export function valueAtTime(keys: readonly TimedValue[], seconds: number): KeyedValue {
  const next = keys.findIndex((key) => key.seconds > seconds);
  if (next <= 0) return keys[next === 0 ? 0 : keys.length - 1].value;
  const [from, to] = [keys[next - 1], keys[next]];
  const share = (seconds - from.seconds) / (to.seconds - from.seconds);
  const part = ({ value }: TimedValue, axis: number): number => (typeof value === 'number' ? value : value[axis]);
  const between = (axis: number): number => part(from, axis) + share * (part(to, axis) - part(from, axis));
  const list = [from.value, to.value].find((value) => typeof value !== 'number');
  return list ? list.map((_, axis) => between(axis)) : between(0);
}

const timedValues = ({ keys }: ValueKeys, clock: Clock): TimedValue[] =>
  keys.map(({ frame, value }) => ({ seconds: secondsAt(clock, frame), value }));

/** The plain value, or what its keys give at the start of the shot. */
export function startValue<Value>(value: Value, clock: Clock): Exclude<Value, ValueKeys> {
  return (hasKeys(value) ? valueAtTime(timedValues(value, clock), 0) : value) as Exclude<Value, ValueKeys>;
}
