import { z } from 'zod';
import { HINTS, type Hints } from './hints.ts';
import { plainOf } from './keyable.ts';

/** The kind of value that a field takes, read from its schema. Editors are chosen by it. */
export type Form =
  | { kind: 'toggle' | 'text' | 'unknown' }
  | { kind: 'constant'; value: unknown }
  | { kind: 'choice'; options: readonly string[] }
  | NumbersForm
  | { kind: 'fields'; fields: Field[] }
  | VariantsForm
  | { kind: 'list'; item: Field };

export interface NumbersForm {
  kind: 'numbers';
  /** The schema of each number. */
  item: z.ZodType;
  integer: boolean;
  /** 1 for a number that is not in a list. */
  count: number;
  /** Whether one number may stand for all of the list. */
  linkable: boolean;
  /** Whether keys may stand for it. */
  keyable?: boolean;
}

/** Sets of fields, one of which is chosen by the field `key`. */
export interface VariantsForm {
  kind: 'variants';
  key: string;
  /** By the value of that field, which for one of them may be its absence. */
  variants: Map<string | undefined, Field[]>;
}

export interface Field extends Hints {
  key: string;
  label: string;
  help: string;
  form: Form;
  required: boolean;
  /** The schema's own, as the file would write it. */
  default: unknown;
}

/** "youngsModulus" and "neo-hookean" give "Youngs modulus" and "Neo hookean". */
export const labelOf = (key: string): string =>
  key
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replaceAll('-', ' ')
    .replace(/^./, (first) => first.toUpperCase());

export function fieldOf(key: string, schema: z.ZodType): Field {
  const hints = HINTS.get(schema);
  const hasDefault = schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  const required = !hasDefault && !(schema instanceof z.ZodOptional);
  return {
    ...hints,
    key,
    label: hints?.label ?? labelOf(key),
    help: schema.description ?? '',
    form: formOf(required ? schema : (schema as z.ZodOptional).unwrap()),
    required,
    default: hasDefault ? schema.def.defaultValue : undefined,
  };
}

function formOf(schema: z.core.$ZodType): Form {
  if (schema instanceof z.ZodBoolean) return { kind: 'toggle' };
  if (schema instanceof z.ZodString) return { kind: 'text' };
  if (schema instanceof z.ZodLiteral) return { kind: 'constant', value: schema.value };
  if (schema instanceof z.ZodUndefined) return { kind: 'constant', value: undefined };
  if (schema instanceof z.ZodEnum) return { kind: 'choice', options: schema.options.map(String) };
  if (schema instanceof z.ZodObject) return { kind: 'fields', fields: fieldsOf(schema) };
  if (schema instanceof z.ZodArray) return { kind: 'list', item: fieldOf('item', schema.element as z.ZodType) };
  if (schema instanceof z.ZodDiscriminatedUnion) return variantsOf(schema);
  return numbersOf(schema) ?? { kind: 'unknown' };
}

const fieldsOf = ({ shape }: z.ZodObject): Field[] => Object.entries(shape).map(([key, part]) => fieldOf(key, part));

function variantsOf({ def, options }: z.ZodDiscriminatedUnion): VariantsForm {
  const key = def.discriminator;
  const variants = (options as z.ZodObject[]).map(
    (option) => [option.shape[key].value as string | undefined, fieldsOf(option)] as const,
  );
  return { kind: 'variants', key, variants: new Map(variants) };
}

function numbersOf(schema: z.core.$ZodType): NumbersForm | undefined {
  const plain = plainOf(schema);
  if (plain) return { ...(numbersOf(plain) as NumbersForm), keyable: true };
  if (schema instanceof z.ZodNumber)
    return { kind: 'numbers', item: schema, integer: schema.format === 'safeint', count: 1, linkable: false };
  if (schema instanceof z.ZodTuple) {
    const first = numbersOf(schema.def.items[0]);
    return first?.count === 1 ? { ...first, count: schema.def.items.length } : undefined;
  }
  if (schema instanceof z.ZodUnion && schema.options.length === 2) {
    const [one, many] = schema.options.map(numbersOf);
    return one?.count === 1 && many ? { ...many, linkable: true } : undefined;
  }
}
