import { z } from 'zod';
import { isRecord } from '../document.ts';
import { field, fields, limited } from './fields.ts';

const KEY_LISTS = new WeakSet<z.core.$ZodType>();

/** The messages of a keyable field's own issue, which say which of its two forms was meant. */
const MEANT = ['is no valid plain value', 'has no valid keys'];

/**
 * Lets a number, or a list of numbers, be `{ keys: [{ frame, value }] }` too. Wrap the bare schema, as in
 * `field(keyable(positive).optional(), …)`; the inspector then offers keys. `jobs/shot/keyed.ts` takes it from there.
 */
export function keyable<Plain extends z.ZodType>(plain: Plain) {
  const key = fields({
    frame: field(limited('frameNumber'), 'The frame at which the value is reached.'),
    value: field(plain, 'The value at that frame.'),
  });
  const list = z
    .array(key)
    .min(1, 'must have at least one key')
    .superRefine((keys, context) => risingFrames(keys as Framed[], context));
  const keyed = fields({
    keys: field(list, 'Values at rising frames. The first holds before it, and the last after it.'),
  });
  KEY_LISTS.add(keyed);
  return z.union([plain, keyed], { error: ({ input }) => (input === undefined ? undefined : MEANT[+isRecord(input)]) });
}

/** The schema that `keyable` was given, if it made this one. */
export const plainOf = (schema: z.core.$ZodType): z.core.$ZodType | undefined =>
  schema instanceof z.ZodUnion && KEY_LISTS.has(schema.options[1]) ? schema.options[0] : undefined;

/** For the issue of a keyable field, those of the form that was meant, with paths from that field. */
export const issuesOfMeantForm = (issue: z.core.$ZodIssue): z.core.$ZodIssue[] | undefined =>
  issue.code === 'invalid_union' ? issue.errors[MEANT.indexOf(issue.message)] : undefined;

interface Framed {
  frame: number;
}

export function risingFrames(keys: Framed[], context: z.core.$RefinementCtx): void {
  keys.forEach(({ frame }, index) => {
    const before = keys[index - 1]?.frame;
    if (index === 0 || frame > before) return;
    const message =
      frame === before
        ? `is ${frame}, as in the key before it. A frame takes one key`
        : `is ${frame}, but the key before it is at ${before}. Keys must be in rising order`;
    context.addIssue({ code: 'custom', path: [index, 'frame'], message });
  });
}
