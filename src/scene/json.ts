import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from './input-error.ts';
import { checkJsonSize } from './json-size.ts';
import { checkLimit, megabytes } from './limits.ts';

/** Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. `file` names it in messages. */
export function parseJson(bytes: Uint8Array, file: string): unknown {
  checkLimit('sceneMB', megabytes(bytes.length), `${file}: it has`);
  const text = decode(bytes, file);
  checkJsonSize(text, file);
  const mistake = firstMistake(text);
  if (mistake) throw new InputError(`${file}: this is not valid JSON: ${mistake}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file}: this is not valid JSON: ${(error as Error).message}`);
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

/** JSON.parse does not always say where it stopped, and of a key that is given twice it drops one in silence. */
function firstMistake(text: string): string | undefined {
  if (text.trim() === '') return 'the file is empty';
  const stop = (reason: string, line: number, column: number): never => {
    throw new InputError(`${reason} at line ${line + 1}, column ${column + 1}`);
  };
  const openObjects: Set<string>[] = [];
  const visitor: JSONVisitor = {
    onObjectBegin: () => void openObjects.push(new Set()),
    onObjectEnd: () => void openObjects.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      const keys = openObjects[openObjects.length - 1];
      if (keys.has(key)) stop(`the key "${key}" is given again`, line, column);
      keys.add(key);
    },
    onError(code, _offset, _length, line, column) {
      stop(
        printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase(),
        line,
        column,
      );
    },
  };
  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
