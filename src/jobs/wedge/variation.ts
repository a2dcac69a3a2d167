import { InputError } from '../../scene/input-error.ts';
import { resolvePath } from '../../scene/set.ts';
import type { Variation } from './types.ts';

/** JSON wants a zero before the point, which people often leave out. */
const SHORT_FRACTION = /^-?\.\d+$/;

/** Reads `PATH=a,b,c`, where each value is JSON or a bare word. */
export function parseVariation(document: unknown, text: string): Variation {
  try {
    const splits = [...text.matchAll(/=/g)].map(({ index }) => index);
    if (splits.length === 0) throw new InputError('write it as PATH=a,b,c, such as time.substeps=4,8');
    // An object's name may hold "=" too.
    const split = splits.find((index) => isPath(document, text.slice(0, index))) ?? splits[0];
    return { path: text.slice(0, split), values: parseValues(text.slice(split + 1)) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--vary ${text}: ${error.message}`) : error;
  }
}

/** A comma inside brackets, braces or double quotes belongs to its value. */
export function parseValues(text: string): unknown[] {
  const pieces = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth <= 0) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => parseValue(piece.trim()));
}

function parseValue(text: string): unknown {
  if (text === '') throw new InputError('a value is missing');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (/^[[{"]/.test(text)) throw new InputError(`${text} is not valid JSON`);
    return SHORT_FRACTION.test(text) ? Number(text) : text;
  }
  if (typeof value === 'number' && !Number.isFinite(value)) throw new InputError(`${text} is too large a number`);
  return value;
}

function isPath(document: unknown, text: string): boolean {
  try {
    return resolvePath(document, text).length > 0;
  } catch {
    return false;
  }
}
