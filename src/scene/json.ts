import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError } from './input-error.ts';

/** Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. `file` names it in messages. */
export function parseJson(bytes: Uint8Array, file: string): unknown {
  const text = decode(bytes, file);
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${file}: this is not valid JSON${firstMistake(text)}`);
  }
}

function decode(bytes: Uint8Array, file: string): string {
  // JSON starts with an ASCII character, so in UTF-16 the first two bytes hold either the mark or a zero.
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  try {
    return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(
      bytes,
    );
  } catch {
    throw new InputError(`${file}: the text is neither UTF-8 nor UTF-16. Save it as UTF-8`);
  }
}

/** JSON.parse does not always say where it stopped, so a second parser finds the place. */
function firstMistake(text: string): string {
  if (text.trim() === '') return ': the file is empty';
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch {
    return ': it is nested too deeply';
  }
  if (errors.length === 0) return '';
  const lines = text.slice(0, errors[0].offset).split(/\r\n?|\n/);
  const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  return `: ${reason.toLowerCase()} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
