import type { Keyed, KeyedValue, SimulationInput } from './input.ts';

/** Straight between its keys, and level outside them. */
export function valueAt({ keys }: Pick<Keyed, 'keys'>, seconds: number): KeyedValue {
  const next = keys.findIndex((key) => key.seconds > seconds);
  if (next <= 0) return keys[next === 0 ? 0 : keys.length - 1].value;
  const [from, to] = [keys[next - 1], keys[next]];
  const share = (seconds - from.seconds) / (to.seconds - from.seconds);
  const between = (a: number, b: number): number => a + share * (b - a);
  return typeof from.value === 'number'
    ? between(from.value, to.value as number)
    : from.value.map((part, axis) => between(part, (to.value as readonly number[])[axis]));
}

/** A time step, counted from 0, takes the values that the keys give at its end. */
export const valueIn = (input: SimulationInput, keyed: Keyed, step: number): KeyedValue =>
  valueAt(keyed, (step + 1) * input.timeStep);

/** The input with each keyed value as it is in that step. All else is shared with it. */
export function inputIn(input: SimulationInput, step: number): SimulationInput {
  return (input.keyed ?? []).reduce((now, keyed) => withValue(now, keyed.path, valueIn(input, keyed, step)), input);
}

function withValue<Holder extends object>(holder: Holder, [key, ...rest]: Keyed['path'], value: KeyedValue): Holder {
  const inner = rest.length > 0 ? withValue((holder as Record<string, object>)[key], rest, value) : value;
  return Object.assign(Array.isArray(holder) ? [...holder] : { ...holder }, { [key]: inner }) as Holder;
}
