import { InputError } from '../../scene/input-error.ts';
import { checkLimit, type LimitName } from '../../scene/limits.ts';
import { type ByteSink, type ByteSource, bytesOf, utf8 } from '../bytes.ts';
import { concat } from './packing.ts';

// Ogawa, Alembic's container, is a tree of two kinds of node, all counts and offsets 64 bits wide:
//   header  "Ogawa", 0xff once complete, the version 0 1, the offset of the root group
//   group   the number of children, then a reference to each
//   data    the number of bytes, then the bytes

/** A node's offset in the file, with the top bit set for data. Offset zero is an empty node. */
export type NodeRef = bigint;

const DATA_BIT = 1n << 63n;
export const EMPTY_DATA: NodeRef = DATA_BIT;
const HEADER_SIZE = 16;
const COMPLETE = 0xff;

const uint64s = (values: readonly bigint[]): Uint8Array => bytesOf(BigUint64Array.from(values));
const header = (state: number, root: NodeRef): Uint8Array =>
  concat([utf8('Ogawa'), Uint8Array.of(state, 0, 1), uint64s([root])]);

/** Children are written before their group, so the header is all that is ever revisited. */
export class OgawaWriter {
  private size = 0n;
  private readonly sink: ByteSink;

  constructor(sink: ByteSink) {
    this.sink = sink;
    this.append(header(0, 0n));
  }

  data(...parts: Uint8Array[]): NodeRef {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    return length === 0 ? EMPTY_DATA : DATA_BIT | this.append(concat([uint64s([BigInt(length)]), ...parts]));
  }

  group(children: readonly NodeRef[]): NodeRef {
    return children.length === 0 ? 0n : this.append(uint64s([BigInt(children.length), ...children]));
  }

  finish(root: NodeRef): void {
    this.sink.patch(0, header(COMPLETE, root));
  }

  private append(bytes: Uint8Array): bigint {
    const offset = this.size;
    this.size += BigInt(bytes.length);
    this.sink.append(bytes);
    return offset;
  }
}

/** Checks every offset and count against the size of the file before it reads or allocates. */
export class OgawaReader {
  readonly root: NodeRef;
  private readonly source: ByteSource;
  private readonly fileName: string;

  constructor(source: ByteSource, fileName: string) {
    this.source = source;
    this.fileName = fileName;
    const start = String.fromCharCode(...this.read(0, Math.min(source.size, 5)));
    if (start.startsWith('\x89HDF')) {
      this.refuse(
        'this Alembic file is in the old HDF5 format. Export it again as Ogawa, or run: abcconvert -toOgawa IN.abc OUT.abc',
      );
    }
    if (!'Ogawa'.startsWith(start)) this.refuse('this is not an Alembic file: it does not start with "Ogawa".');
    const [state, major, minor] = this.read(5, 3);
    if (state !== COMPLETE) this.refuse('the Alembic file is incomplete: the program writing it has not finished it.');
    if (major !== 0 || minor !== 1) this.refuse(`Ogawa version ${major}.${minor} is not supported.`);
    this.root = this.uint64s(8, 1)[0];
  }

  group(ref: NodeRef | undefined): BigUint64Array {
    if (ref === undefined || ref & DATA_BIT) this.damaged('a group is missing');
    if (ref === 0n) return new BigUint64Array();
    const count = this.countAt(Number(ref));
    // The longest lists are those of samples, which take two entries each.
    if (Number(ref) + 8 * count < this.source.size) this.within('shapes', Math.floor(count / 2));
    return this.uint64s(Number(ref) + 8, count);
  }

  /** A copy of the bytes from `skip` on, at the start of a buffer of its own. */
  data(ref: NodeRef | undefined, skip = 0): Uint8Array {
    if (ref === undefined || !(ref & DATA_BIT)) this.damaged('a block of data is missing');
    if (ref === EMPTY_DATA) return new Uint8Array();
    const offset = Number(ref ^ DATA_BIT);
    return this.read(offset + 8 + skip, Math.max(this.countAt(offset) - skip, 0));
  }

  /** The length of what `data` would give. */
  sizeOf(ref: NodeRef | undefined, skip: number): number {
    if (ref === undefined || !(ref & DATA_BIT) || ref === EMPTY_DATA) return 0;
    const size = this.countAt(Number(ref ^ DATA_BIT));
    // More than the file holds is damage, which reading it reports.
    return size > this.source.size ? 0 : Math.max(size - skip, 0);
  }

  within(limit: LimitName, count: number): void {
    checkLimit(limit, count, `${this.fileName}: it has at least`);
  }

  damaged(cause: string): never {
    return this.refuse(`the Alembic file is damaged: ${cause}.`);
  }

  private refuse(cause: string): never {
    throw new InputError(`${this.fileName}: ${cause}`);
  }

  private countAt(offset: number): number {
    if (offset < HEADER_SIZE) this.damaged('it points into its own header');
    return Number(this.uint64s(offset, 1)[0]);
  }

  private uint64s(offset: number, count: number): BigUint64Array {
    return new BigUint64Array(this.read(offset, 8 * count).buffer);
  }

  private read(offset: number, length: number): Uint8Array {
    if (offset + length > this.source.size) {
      this.refuse(
        `the Alembic file is incomplete: it refers to data beyond its ${this.source.size} bytes. Copy or export it again.`,
      );
    }
    return new Uint8Array(this.source.read(offset, length));
  }
}
