import { InputError } from '../../scene/input-error.ts';
import { checkLimit, type LimitName } from '../../scene/limits.ts';
import { quote } from '../text/scanner.ts';
import { FieldReader, NUMBER_SIZES, type NumberType } from './field-reader.ts';

const NEWLINE = 0x0a;
const SPACE = 0x20;
/** Data that is searched for a keyword makes words of any length. Only their ends matter. */
const LONGEST_WORD = 64;

export class BinaryReader extends FieldReader {
  at = 0;
  isLittleEndian: boolean;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly fileName: string;

  constructor(bytes: Uint8Array, fileName: string, isLittleEndian: boolean) {
    super();
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.fileName = fileName;
    this.isLittleEndian = isLittleEndian;
  }

  fail(cause: string): never {
    throw new InputError(`${this.fileName}, byte ${this.at}: ${cause}`);
  }

  within(limit: LimitName, count: number): number {
    checkLimit(limit, count, `${this.fileName}, byte ${this.at}: it has at least`);
    return count;
  }

  hasMore(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.bytes.length;
  }

  word(what: string): string {
    if (!this.hasMore()) this.failAtEnd(what);
    const start = this.at;
    while (this.at < this.bytes.length && this.bytes[this.at] > SPACE) this.at++;
    let word = '';
    for (let i = Math.max(start, this.at - LONGEST_WORD); i < this.at; i++) word += String.fromCharCode(this.bytes[i]);
    return word;
  }

  count(what: string): number {
    const word = this.word(what);
    return /^\d+$/.test(word) ? Number(word) : this.fail(`${what} must be a whole number, but is ${quote(word)}.`);
  }

  line(): string {
    const start = this.at;
    this.at = this.bytes.indexOf(NEWLINE, start) + 1 || this.bytes.length;
    return new TextDecoder().decode(this.bytes.subarray(start, this.at)).trim();
  }

  beginData(): void {
    this.line();
  }

  number(type: NumberType, what: string): number {
    const start = this.at;
    this.skip(type, 1, what);
    const value = this.numberAt(start, type);
    return Number.isFinite(value) ? value : this.fail(`${what} must be a finite number, but is ${value}.`);
  }

  skip(type: NumberType, count: number, what: string): void {
    const end = this.at + count * NUMBER_SIZES[type];
    if (end > this.bytes.length) this.failAtEnd(what);
    this.at = end;
  }

  private numberAt(at: number, type: NumberType): number {
    const { view, isLittleEndian } = this;
    switch (type) {
      case 'float32':
        return view.getFloat32(at, isLittleEndian);
      case 'float64':
        return view.getFloat64(at, isLittleEndian);
      case 'int32':
        return view.getInt32(at, isLittleEndian);
      case 'uint32':
        return view.getUint32(at, isLittleEndian);
      case 'int8':
        return view.getInt8(at);
      case 'uint8':
        return view.getUint8(at);
      case 'int16':
        return view.getInt16(at, isLittleEndian);
      case 'uint16':
        return view.getUint16(at, isLittleEndian);
      case 'int64':
        return Number(view.getBigInt64(at, isLittleEndian));
      case 'uint64':
        return Number(view.getBigUint64(at, isLittleEndian));
    }
  }

  private failAtEnd(what: string): never {
    return this.fail(`the file ends before ${what}. It is incomplete.`);
  }
}
