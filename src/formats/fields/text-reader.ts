import type { LimitName } from '../../scene/limits.ts';
import { Scanner } from '../text/scanner.ts';
import { FieldReader, type NumberType } from './field-reader.ts';

export class TextReader extends FieldReader {
  /** For the parts of a format in which lines count. */
  readonly scanner: Scanner;

  constructor(bytes: Uint8Array, fileName: string) {
    super();
    this.scanner = new Scanner(bytes, fileName);
  }

  fail(cause: string): never {
    return this.scanner.fail(cause);
  }

  within(limit: LimitName, count: number): number {
    return this.scanner.within(limit, count);
  }

  hasMore(): boolean {
    return this.scanner.seekWord();
  }

  word(what: string): string {
    this.scanner.seekWord();
    return this.scanner.word(what);
  }

  count(what: string): number {
    this.scanner.seekWord();
    return this.scanner.integer(what);
  }

  line(): string {
    const text = this.scanner.restOfLine();
    this.scanner.nextLine();
    return text;
  }

  beginData(): void {}

  number(_: NumberType, what: string): number {
    this.scanner.seekWord();
    return this.scanner.number(what);
  }

  skip(_: NumberType, count: number, what: string): void {
    for (let i = 0; i < count; i++) this.word(what);
  }

  override whole(_: NumberType, what: string): number {
    return this.count(what);
  }
}
