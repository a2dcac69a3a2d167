import { complaintsAbout } from '../../../scene/parse.ts';
import type { Field } from '../../../scene/schema/form.ts';
import { formatNumber, parseNumber } from '../../controls/number-text.ts';
import type { WedgeField } from './fields.ts';

/** A varied field as the panel has it: all is text, as it was typed. */
export interface Row {
  path: string;
  /** The values, with commas between them. */
  list: string;
  /** It stands in for the list. */
  range: Range | null;
}

export interface Range {
  from: string;
  to: string;
  count: string;
  /** Whether each value is the same multiple of the one before. */
  byFactors: boolean;
}

export type Reading = { values: unknown[]; fault?: undefined } | { values?: undefined; fault: string };

/** The values within a range are rounded to this, so that they make good labels. */
const DIGITS = 4;
const LONGEST_RANGE = 100;

export const listText = (values: readonly unknown[]): string =>
  values.map((value) => (typeof value === 'number' ? formatNumber(value) : JSON.stringify(value))).join(', ');

export const optionsOf = ({ form }: Field): readonly unknown[] | undefined =>
  form.kind === 'toggle' ? [true, false] : form.kind === 'choice' ? form.options : undefined;

/** It starts with values round the present one, so that there is something to run at once. */
export function newRow({ path, field, value }: WedgeField): Row {
  const values = optionsOf(field)?.slice(0, 3) ?? valuesAround(Number([value].flat()[0] ?? field.initial ?? 0), field);
  return { path, list: listText(values), range: null };
}

function valuesAround(value: number, field: Field): number[] {
  const [low, high] = field.range ?? [-Infinity, Infinity];
  const step = field.step ? 10 * field.step : (field.range ? high - low : 10) / 10;
  const factor = field.logarithmic ? 10 : 2;
  const [below, above] = value === 0 ? [low < 0 ? -step : 2 * step, step] : [value / factor, value * factor];
  const others = [below, above].map((other) => rounded(Math.min(Math.max(other, low), high), field));
  return [...new Set([value, ...others])].filter((one) => !complaintAbout(one, field)).sort((a, b) => a - b);
}

/** The range that spans the row's list. */
export function rangeOf({ list }: Row, field: Field): Range {
  const numbers = readList(list, field.unit).values?.filter((value) => typeof value === 'number') ?? [];
  const [from, to] = numbers.length > 0 ? [Math.min(...numbers), Math.max(...numbers)] : (field.range ?? [0, 1]);
  const count = String(Math.max(numbers.length, 2));
  return { from: formatNumber(from), to: formatNumber(to), count, byFactors: Boolean(field.logarithmic) && from > 0 };
}

export function readRow({ list, range }: Row, field?: Field): Reading {
  const reading = range ? readRange(range, field) : readList(list, field?.unit);
  if (!reading.values) return reading;
  const values = [...new Map(reading.values.map((value) => [JSON.stringify(value), value])).values()];
  if (values.length === 0) return { fault: 'Give at least one value.' };
  const [fault] = values.flatMap((value) => complaintAbout(value, field) ?? []);
  return fault ? { fault } : { values };
}

function readList(list: string, unit?: string): Reading {
  try {
    return { values: JSON.parse(`[${list}]`) };
  } catch {
    const words = list.split(/[,;]/).flatMap((item) => {
      return Number.isNaN(parseNumber(item, unit)) ? (item.match(/\S+/g) ?? []) : item;
    });
    return readNumbers(words, unit);
  }
}

function readNumbers(words: string[], unit?: string): { values: number[]; fault?: undefined } | { fault: string } {
  const values = words.map((word) => parseNumber(word, unit));
  const wrong = words[values.findIndex(Number.isNaN)];
  return wrong === undefined ? { values } : { fault: `"${wrong}" is not a number.` };
}

function readRange(range: Range, field?: Field): Reading {
  const ends = readNumbers([range.from, range.to], field?.unit);
  if (ends.fault !== undefined) return ends;
  const [from, to] = ends.values;
  const count = Number(range.count);
  if (!Number.isInteger(count) || count < 2 || count > LONGEST_RANGE)
    return { fault: `A range has from 2 to ${LONGEST_RANGE} values.` };
  if (range.byFactors && from * to <= 0) return { fault: 'A range by factors cannot reach or pass 0.' };
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const share = (index + 1) / (count - 1);
    if (range.byFactors) return rounded(from * (to / from) ** share, field);
    // Rounding the offset, not the sum, keeps the steps of a narrow range apart.
    const offset = rounded((to - from) * share, field);
    return parseNumber(`${from} + ${offset}`);
  });
  return { values: [from, ...inner, to] };
}

const rounded = (value: number, field?: Field): number =>
  field?.form.kind === 'numbers' && field.form.integer ? Math.round(value) : Number(value.toPrecision(DIGITS));

function complaintAbout(value: unknown, field?: Field): string | undefined {
  if (field?.form.kind !== 'numbers' || Array.isArray(value)) return undefined;
  const [complaint] = complaintsAbout(field.form.item, value);
  return complaint && `${field.label} ${complaint.reason}.`;
}
