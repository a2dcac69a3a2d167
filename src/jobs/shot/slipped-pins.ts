import { isDeepStrictEqual } from 'node:util';
import type { ShotObject } from './shot.ts';

/** A box selects by place, so moving the mesh may change what it holds. This gives those pins, with what they held before. */
export function slippedPins(before: ShotObject, after: ShotObject): { pin: number; vertices: number[] }[] {
  if (after.source.type === 'collider') return [];
  const held = ({ body, fromFile }: ShotObject, pin: number): number[] => {
    const pinned = new Set(body.type === 'collider' ? [] : body.pins[pin].vertices);
    return [...fromFile.keys()].filter((vertex) => pinned.has(fromFile[vertex]));
  };
  return after.source.pins.flatMap(({ select }, pin) => {
    const vertices = held(before, pin);
    return select.box && vertices.length > 0 && !isDeepStrictEqual(vertices, held(after, pin))
      ? [{ pin, vertices }]
      : [];
  });
}
