import { add } from '../../scene/vector.ts';
import { deformed, type Scene } from './bodies.ts';
import type { Step } from './energy-terms.ts';
import type { seeded } from './random.ts';

export interface EnergyCase {
  scene: Scene;
  step: Step;
  positions: Float64Array;
  /** The terms that the case is about. */
  about: string[];
  /** How far a vertex can move, in metres, without closing a gap or a volume. */
  room: number;
  /** A coordinate has no derivative here, so the Hessian is not unique. */
  kinked?: boolean;
}

/** A case for each value, whose key takes the place of the % in `name`. */
export const casesOf = <Value>(
  values: Record<string, Value>,
  name: string,
  make: (value: Value, key: string) => EnergyCase,
) => Object.fromEntries(Object.entries(values).map(([key, value]) => [name.replace('%', key), make(value, key)]));

export const jitterBy =
  (random: ReturnType<typeof seeded>) =>
  ({ model }: Scene, size: number) =>
    deformed(model, (rest) => add(rest, random.vector(size)));
