import { principalStretch } from '../geometry/stretch.ts';
import { restOf } from '../sim/model/input.ts';
import { bodyPositions, type Shot } from './shot/shot.ts';

/** The largest principal strain that a cloth with a limit has in any frame, as stored or as rounded for export. */
export interface StrainRecord {
  object: string;
  limit: number;
  maxStrain: number;
  frame: number;
}

export const isPastLimit = ({ maxStrain, limit }: StrainRecord): boolean => maxStrain > limit;

/** The records of the frames so far, with one more frame. */
export function recordStrains(
  records: readonly StrainRecord[],
  { objects }: Shot,
  positions: Float64Array,
  frame: number,
): StrainRecord[] {
  return objects.flatMap((object) => {
    const { body, name } = object;
    if (body.type !== 'cloth' || body.strainLimit === undefined) return [];
    const stored = bodyPositions(object, positions);
    const stretchOf = (shape: Float64Array): number => principalStretch(restOf(body), shape, body.triangles).largest;
    const maxStrain = Math.max(stretchOf(stored), stretchOf(stored.map(Math.fround))) - 1;
    const before = records.find((record) => record.object === name);
    return before && before.maxStrain >= maxStrain
      ? before
      : { object: name, limit: body.strainLimit, maxStrain, frame };
  });
}
