import { hasKeys, type Keyable, type KeyedValue, startValue } from '../../scene/keyable.ts';
import type { Clock } from '../../scene/resolve-motion.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { perPair } from '../../scene/vector.ts';
import type { Keyed } from '../../sim/model/input.ts';
import type { ShotGround, ShotObject } from './shot.ts';

/**
 * All of `input.keyed`. A field whose schema is `keyable` reaches the solver in two parts: its `startValue` goes where
 * a plain value would, and a `keyedAt` in this list names that place.
 */
export function keyedValues({ time, wind }: Scene, objects: ShotObject[], grounds: ShotGround[]): Keyed[] {
  return [
    ...objects.flatMap(({ source }, index) => keyedMaterial(['bodies', index], source.material, time)),
    ...objects.flatMap(({ source }, index) =>
      source.type === 'cloth' ? keyedAt(['bodies', index, 'pressure'], source.pressure, time) : [],
    ),
    ...grounds.flatMap(({ material }, index) => keyedMaterial(['grounds', index], material, time)),
    ...keyedAt(['wind', 'velocity'], wind?.velocity, time),
    ...keyedAt(['wind', 'turbulence'], wind?.turbulence, time),
  ];
}

/** The entry for the field at `path` of the input, or none if the value is plain, absent or the same at every key. */
function keyedAt(
  path: Keyed['path'],
  value: Keyable | undefined,
  { start, fps, substeps }: Scene['time'],
  asInput = (value: KeyedValue): KeyedValue => value,
): Keyed[] {
  if (!hasKeys(value)) return [];
  // Counted in time steps, as the solver counts, so that the step that ends on a key's frame has exactly its value.
  const secondsAt = (frame: number): number => (frame - start) * substeps * (1 / (fps * substeps));
  const keys = value.keys.map(({ frame, value }) => ({ seconds: secondsAt(frame), value: asInput(value) }));
  return keys.some(({ value }) => String(value) !== String(keys[0].value)) ? [{ path, keys }] : [];
}

const asPair = (value: KeyedValue): KeyedValue => perPair(value as number | [number, number]);

const keyedMaterial = (owner: Keyed['path'], material: object, time: Scene['time']): Keyed[] =>
  Object.entries(material).flatMap(([field, value]) =>
    keyedAt([...owner, field], value, time, field === 'stretchStiffness' ? asPair : undefined),
  );

type AtStart<Fields> = { [Field in keyof Fields]: ReturnType<typeof startValue<Fields[Field]>> };

/** A set of fields with each keyed one as it is at the start. */
export const startValues = <Fields extends object>(fields: Fields, clock: Clock): AtStart<Fields> =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, startValue(value, clock)])) as AtStart<Fields>;
