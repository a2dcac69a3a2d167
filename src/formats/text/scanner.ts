import { InputError } from '../../scene/input-error.ts';
import { checkLimit, type LimitName } from '../../scene/limits.ts';
import { decodeText } from './decode.ts';

const NEWLINE = 0x0a;
const HASH = 0x23;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const CONTINUATION = /\\[ \t]*\n/y;

/** Control characters, the space, the no-break space, and the byte-order mark that joining files leaves inside. */
const isSpace = (code: number): boolean => code <= 0x20 || code === 0xa0 || code === 0xfeff;

/**
 * Reads a text file word by word, and knows its line for error messages.
 * A word that begins with `#` starts a comment, and a backslash at the end of a line continues it.
 */
export class Scanner {
  line = 1;
  private at = 0;
  private readonly text: string;
  private readonly fileName: string;

  constructor(bytes: Uint8Array, fileName: string) {
    this.text = decodeText(bytes, fileName);
    this.fileName = fileName;
  }

  fail(cause: string, line = this.line): never {
    throw new InputError(`${this.fileName}, line ${line}: ${cause}`);
  }

  /** Gives back a count that is within its limit. */
  within(limit: LimitName, count: number): number {
    checkLimit(limit, count, `${this.fileName}, line ${this.line}: it has at least`);
    return count;
  }

  /** Whether the current line has another word. */
  hasWord(): boolean {
    for (; this.at < this.text.length; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code === NEWLINE || code === HASH) return false;
      if (code === BACKSLASH && this.continuesAt(this.at)) {
        this.at = CONTINUATION.lastIndex - 1;
        this.line++;
      } else if (!isSpace(code)) return true;
    }
    return false;
  }

  /** Moves to the next word, on this line or a later one. False at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) if (!this.nextLine()) return false;
    return true;
  }

  /** Moves to the start of the next line. False if there is none. */
  nextLine(): boolean {
    const end = this.text.indexOf('\n', this.at);
    if (end < 0) return false;
    this.at = end + 1;
    this.line++;
    return true;
  }

  /** The next word of the current line. `what` names it in the message if it is missing. */
  word(what: string): string {
    if (!this.hasWord()) {
      const isCut = this.text.slice(this.at).trim() === '';
      this.fail(isCut ? `the file ends before ${what}. It is incomplete.` : `the line ends before ${what}.`);
    }
    const start = this.at;
    this.passWord();
    return this.text.slice(start, this.at);
  }

  number(what: string): number {
    const short = this.hasWord() ? this.shortDecimal() : Number.NaN;
    if (!Number.isNaN(short)) return short;
    const word = this.word(what);
    const value = Number(word);
    if (Number.isFinite(value) && DECIMAL.test(word)) return value;
    const advice = /^[+-]?[\d.]*,\d/.test(word)
      ? ' Save the file with decimal points, and spaces between numbers.'
      : '';
    return this.fail(`${what} must be a finite number, but is ${quote(word)}.${advice}`);
  }

  /** A whole number that is not negative. */
  integer(what: string): number {
    const word = this.word(what);
    const value = parseInteger(word, 0, word.length);
    return value >= 0 ? value : this.fail(`${what} must be a whole number, but is ${quote(word)}.`);
  }

  /** All that is left of the line, taken literally: a name may hold spaces and `#`. */
  restOfLine(): string {
    const start = this.at;
    const end = this.text.indexOf('\n', start);
    this.at = end < 0 ? this.text.length : end;
    return this.text.slice(start, this.at).trim();
  }

  skipWords(): void {
    while (this.hasWord()) this.passWord();
  }

  /**
   * Takes the next word without making a string of it, if it is up to three positive numbers between slashes, of which
   * only the first is required. `numbers` gets them, and 0 for one that is left out. Any other word stays.
   */
  takeSlashed(numbers: Float64Array): boolean {
    if (!this.hasWord()) return false;
    const { text } = this;
    let end = this.at;
    let field = 0;
    let value = 0;
    numbers[1] = numbers[2] = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= (value > 0 ? ZERO : ZERO + 1) && code <= ZERO + 9) value = 10 * value + (code - ZERO);
      else if (code === SLASH && field < 2) {
        numbers[field++] = value;
        value = 0;
      } else if (isSpace(code)) break;
      else return false;
    }
    numbers[field] = value;
    if (numbers[0] === 0) return false;
    this.at = end;
    return true;
  }

  private passWord(): void {
    const { text } = this;
    let end = this.at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isSpace(code) || (code === BACKSLASH && this.continuesAt(end))) break;
    }
    this.at = end;
  }

  /**
   * Takes the usual number without making a string of it: up to 15 digits and no exponent. Both the digits and the
   * power of ten are then exact, so their quotient is rounded as `Number` would. Anything else gives NaN, and stays.
   */
  private shortDecimal(): number {
    const { text } = this;
    const isNegative = text.charCodeAt(this.at) === MINUS;
    const start = isNegative ? this.at + 1 : this.at;
    let end = start;
    let point = -1;
    let digits = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
      else if (code === POINT && point < 0) point = end;
      else if (isSpace(code)) break;
      else return Number.NaN;
    }
    const length = end - start - (point < 0 ? 0 : 1);
    if (length === 0 || length > 15) return Number.NaN;
    this.at = end;
    const value = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
    return isNegative ? -value : value;
  }

  private continuesAt(index: number): boolean {
    CONTINUATION.lastIndex = index;
    return CONTINUATION.test(this.text);
  }
}

/** The signed decimal integer that fills `text[start, end)`, or NaN. */
export function parseInteger(text: string, start: number, end: number): number {
  const isNegative = text[start] === '-';
  const first = isNegative || text[start] === '+' ? start + 1 : start;
  let value = first < end ? 0 : Number.NaN;
  for (let i = first; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = 10 * value + digit;
  }
  return isNegative ? -value : value;
}

/** A word from a file, made short and printable for a message. */
export const quote = (word: string): string => JSON.stringify(word.length > 40 ? `${word.slice(0, 40)}…` : word);
