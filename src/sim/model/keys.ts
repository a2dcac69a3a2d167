import { type KeyedValue, valueAtTime } from '../../scene/keyable.ts';
import type { Keyed, SimulationInput } from './input.ts';

/** A time step, counted from 0, takes the values that the keys give at its end. */
export const valueIn = (input: SimulationInput, keyed: Keyed, step: number): KeyedValue =>
  valueAtTime(keyed.keys, (step + 1) * input.timeStep);

/** The input with each keyed value as it is in that step. All else is shared with it. */
export function inputIn(input: SimulationInput, step: number): SimulationInput {
  return (input.keyed ?? []).reduce((now, keyed) => withValue(now, keyed.path, valueIn(input, keyed, step)), input);
}

function withValue<Holder extends object>(holder: Holder, [key, ...rest]: Keyed['path'], value: KeyedValue): Holder {
  const inner = rest.length > 0 ? withValue((holder as Record<string, object>)[key], rest, value) : value;
  return Object.assign(Array.isArray(holder) ? [...holder] : { ...holder }, { [key]: inner }) as Holder;
}
