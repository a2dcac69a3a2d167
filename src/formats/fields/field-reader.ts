import type { LimitName } from '../../scene/limits.ts';

export const NUMBER_SIZES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
};

export type NumberType = keyof typeof NUMBER_SIZES;

/**
 * Reads a format whose keywords are text, and whose data is either text or binary, so that one parser serves both.
 * `what` names a field in the message if it is missing or wrong.
 */
export abstract class FieldReader {
  /** Throws an `InputError` that gives the file and the place in it. */
  abstract fail(cause: string): never;

  /** Gives back a count that is within its limit. */
  abstract within(limit: LimitName, count: number): number;

  /** Moves over white space. False at the end of the file. */
  abstract hasMore(): boolean;

  /** The next word of text, on this line or a later one. */
  abstract word(what: string): string;

  /** A whole number that is text in both kinds of file. */
  abstract count(what: string): number;

  /** What is left of the line, trimmed. The next line follows. */
  abstract line(): string;

  /** Call it between a line of text and the data under it. */
  abstract beginData(): void;

  /** A finite number of the data. Text has no use for `type`. */
  abstract number(type: NumberType, what: string): number;

  /** Passes over numbers of the data, finite or not. */
  abstract skip(type: NumberType, count: number, what: string): void;

  /** A number of the data that is whole and not negative. */
  whole(type: NumberType, what: string): number {
    const value = this.number(type, what);
    return Number.isSafeInteger(value) && value >= 0
      ? value
      : this.fail(`${what} must be a whole number, but is ${value}.`);
  }

  /** A u or a v, which are kept in single precision. */
  uv(type: NumberType): number {
    const value = this.number(type, 'a UV');
    return Number.isFinite(Math.fround(value)) ? value : this.fail('a UV is too large for single precision.');
  }

  /** Appends x, y and z to `positions`. A flat mesh lies in z = 0. */
  position(type: NumberType, positions: number[], dimension = 3): void {
    positions.push(
      this.number(type, 'the x coordinate'),
      this.number(type, 'the y coordinate'),
      dimension === 3 ? this.number(type, 'the z coordinate') : 0,
    );
  }
}
