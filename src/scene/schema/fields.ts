import { z } from 'zod';
import { excess, LIMITS, type LimitName, SMALLEST_AMOUNT } from '../limits.ts';
import { nearest } from '../nearest.ts';
import { HINTS, type Hints } from './hints.ts';

/** Attaches the line of help and the hints from which the inspector makes the field's editor. */
export function field<T extends z.ZodType>(schema: T, help: string, hints: Hints = {}): T {
  const described = schema.describe(help);
  HINTS.add(described as z.ZodType, hints);
  return described;
}

/** A set of fields that refuses all others. `refusals` gives the reason for keys that are no mere typing mistake. */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
  refusals: Record<string, string> = {},
): z.ZodObject<Shape, z.core.$strict> {
  const explain = (key: string): string =>
    Object.hasOwn(refusals, key)
      ? refusals[key]
      : `is an unknown key. The nearest valid key is "${nearest(key, Object.keys(shape))}"`;
  // Zod raises one issue for all unknown keys of an object, so its message has a line for each.
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(explain).join('\n') : undefined),
  });
}

/** One of several words. */
export const choice = <const Words extends readonly string[]>(words: Words) => z.enum(words);

export const positive = z.number().positive();
export const nonNegative = z.number().nonnegative();

/** Holds a number to a limit, on either side of zero. */
export function limited(name: LimitName, number: z.ZodNumber = z.number()): z.ZodNumber {
  const { most } = LIMITS[name];
  const refusal = { error: ({ input }: { input?: unknown }) => `comes to ${excess(name, Math.abs(Number(input)))}` };
  return (number.minValue === null || number.minValue < -most ? number.min(-most, refusal) : number).max(most, refusal);
}

/** Zero and less are left to the number's own check. */
export const notTiny = (number: z.ZodNumber): z.ZodNumber =>
  number.refine((value) => value <= 0 || value >= SMALLEST_AMOUNT, `is under the limit of ${SMALLEST_AMOUNT}`);

export const extent = limited('coordinate', positive);
export const wholeFrame = limited('frameNumber', z.int());

const listOf = (count: string) => ({ error: `must be a list of ${count} numbers` });
export const pair = (item: z.ZodNumber) => z.tuple([item, item], listOf('two'));
export const triple = (item: z.ZodNumber) => z.tuple([item, item, item], listOf('three'));
export const vector = triple(z.number());
export const point = triple(limited('coordinate'));
export const angles = triple(limited('angle'));
export const velocity = triple(limited('speed'));

const oneOr = (count: string) => ({ error: `must be a number, or a list of ${count} numbers` });
export const oneOrPair = (item: z.ZodNumber) => z.union([item, pair(item)], oneOr('two'));
export const oneOrTriple = (item: z.ZodNumber) => z.union([item, triple(item)], oneOr('three'));
