import { type Metadata, MetadataTable } from './metadata.ts';
import type { NodeRef, OgawaReader } from './ogawa.ts';
import { ByteCursor } from './packing.ts';
import {
  decodePropertyHeader,
  type Pod,
  type PropertyHeader,
  type SampledHeader,
  storedIndex,
} from './property-header.ts';
import { decodeTimeSamplings, SAME_TIME, sampleAtTime, type TimeSampling, timeOfSample } from './time-sampling.ts';

// Alembic's tree of objects and properties, read on demand, with no knowledge of what they mean.

export interface AlembicObject {
  name: string;
  metadata: Metadata;
  properties(): Compound;
  children(): AlembicObject[];
}

interface Archive {
  ogawa: OgawaReader;
  metadata: MetadataTable;
  samplings: TimeSampling[];
}

const DIGEST_SIZE = 16;

/** The object at the top of the hierarchy. */
export function openArchive(ogawa: OgawaReader): AlembicObject {
  const [, , top, , samplings, metadata] = ogawa.group(ogawa.root);
  const archive: Archive = {
    ogawa,
    metadata: new MetadataTable(cursorOver(ogawa, metadata)),
    samplings: decodeTimeSamplings(cursorOver(ogawa, samplings)),
  };
  return readObject(archive, top, '', {});
}

function cursorOver(ogawa: OgawaReader, ref: NodeRef | undefined): ByteCursor {
  return new ByteCursor(ogawa.data(ref), () => ogawa.damaged('a header is cut short'));
}

function readObject(archive: Archive, ref: NodeRef, name: string, metadata: Metadata): AlembicObject {
  const { ogawa } = archive;
  let children: AlembicObject[] | undefined;
  const readChildren = (): AlembicObject[] => {
    const group = ogawa.group(ref);
    ogawa.within('nodes', group.length - 2);
    const cursor = cursorOver(ogawa, group.at(-1));
    return Array.from(group.subarray(1, -1), (child) => {
      const childName = cursor.text(4);
      const childMetadata = archive.metadata.lookUp(cursor.uint(1), cursor, 4);
      return readObject(archive, child, childName, childMetadata ?? ogawa.damaged('an object has no valid metadata'));
    });
  };
  return {
    name,
    metadata,
    properties: () => new Compound(archive, ogawa.group(ref)[0]),
    children: () => (children ??= readChildren()),
  };
}

export class Compound {
  private readonly members = new Map<string, { header: PropertyHeader; ref: NodeRef }>();
  private readonly archive: Archive;

  constructor(archive: Archive, ref: NodeRef | undefined) {
    const { ogawa } = archive;
    this.archive = archive;
    const group = ogawa.group(ref);
    if (group.length === 0) return;
    const cursor = cursorOver(ogawa, group.at(-1));
    for (const member of group.subarray(0, -1)) {
      const header = decodePropertyHeader(cursor, archive.metadata) ?? ogawa.damaged('a property has no valid header');
      this.members.set(header.name, { header, ref: member });
    }
  }

  compound(name: string): Compound | undefined {
    const member = this.members.get(name);
    return member?.header.kind === 'compound' ? new Compound(this.archive, member.ref) : undefined;
  }

  /** Undefined also if the property has no samples. */
  property(name: string): Property | undefined {
    const member = this.members.get(name);
    if (!member || member.header.kind === 'compound' || member.header.samples === 0) return undefined;
    return new Property(this.archive, member.header, member.ref);
  }
}

const ARRAY_TYPES = {
  bool: Uint8Array,
  uint8: Uint8Array,
  string: Uint8Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
} satisfies Partial<Record<Pod, unknown>>;

type ReadablePod = keyof typeof ARRAY_TYPES;
type ArrayOf<P extends ReadablePod> = (typeof ARRAY_TYPES)[P]['prototype'];

export class Property {
  readonly header: SampledHeader;
  readonly sampling: TimeSampling;
  private readonly group: BigUint64Array;
  private readonly ogawa: OgawaReader;

  constructor({ ogawa, samplings }: Archive, header: SampledHeader, ref: NodeRef) {
    this.ogawa = ogawa;
    this.header = header;
    this.group = ogawa.group(ref);
    this.sampling = samplings[header.timeSampling];
    const { period = Number.NaN, times = [] } = this.sampling ?? {};
    if (
      !(period > 0) ||
      !times.every(Number.isFinite) ||
      times.length === 0 ||
      !Number.isFinite(this.timeOf(header.samples - 1))
    )
      ogawa.damaged(`${header.name} has no valid times`);
  }

  /** The times of the samples that differ from a neighbour. None if it never changes. */
  keys(): number[] {
    const { firstChange, lastChange, name } = this.header;
    if (lastChange === 0) return [];
    const changes = lastChange - firstChange + 1;
    if (!(firstChange > 0 && changes > 0 && changes < this.group.length && lastChange < this.header.samples))
      this.ogawa.damaged(`${name} lacks samples`);
    return Array.from({ length: changes + 1 }, (_, key) => this.timeOf(firstChange - 1 + key));
  }

  /** The times of the samples on either side, and how far it is from one to the other. Both are one if no blend is needed. */
  around(time: number): { before: number; after: number; share: number } {
    const { samples, lastChange } = this.header;
    const sample = sampleAtTime(this.sampling, samples, time);
    const before = this.timeOf(sample);
    if (sample >= Math.min(lastChange, samples - 1) || time <= before + SAME_TIME)
      return { before, after: before, share: 0 };
    const after = this.timeOf(sample + 1);
    return { before, after, share: (time - before) / (after - before) };
  }

  private timeOf(sample: number): number {
    return timeOfSample(this.sampling, sample);
  }

  /** The bytes of the first sample, which is not read for this. */
  firstSize(): number {
    return this.ogawa.sizeOf(this.group[0], DIGEST_SIZE);
  }

  /** The numbers of the sample that is in force at `time`. */
  at<P extends ReadablePod>(time: number, pod: P): ArrayOf<P> {
    const { header, ogawa } = this;
    if (header.pod !== pod) ogawa.damaged(`${header.name} holds ${header.pod} in place of ${pod}`);
    const stored = storedIndex(header, sampleAtTime(this.sampling, header.samples, time));
    const bytes = ogawa.data(this.group[header.kind === 'array' ? 2 * stored : stored], DIGEST_SIZE);
    const Values = ARRAY_TYPES[pod];
    if (bytes.length % (Values.BYTES_PER_ELEMENT * header.extent) !== 0) ogawa.damaged(`${header.name} is cut short`);
    return new Values(bytes.buffer as ArrayBuffer);
  }
}
