import type { Affine } from '../scene/transform.ts';
import type { SimulationInput } from '../sim/model/input.ts';
import { snapshotPath } from './folder.ts';
import { readSections, SNAPSHOT, unlessDamaged, writeSections } from './section-file.ts';

const ARRAYS = { Float64Array, Uint32Array };

/** What a take's frames are of, so that they can be shown and analysed whatever becomes of the scene. */
export interface Snapshot {
  time: { fps: number; start: number; end: number };
  input: SimulationInput;
  /** One for each of the input's bodies, and of its grounds. */
  bodies: Appearance[];
  grounds: Appearance[];
}

export interface Appearance {
  name: string;
  color: string;
  toWorld: Affine;
  /** Of a body that is not numbered like its file: its vertex for each of the file's. */
  fromFile?: Uint32Array;
  /** Of a solid that was filled with tets. */
  tetSize?: number;
}

/** It stands in the header for a typed array. */
interface Reference {
  array: keyof typeof ARRAYS;
  section: string;
}

export function writeSnapshot(take: string, snapshot: Snapshot): Promise<void> {
  const sections: Record<string, ArrayBufferView> = {};
  let count = 0;
  const json = JSON.stringify(snapshot, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value.constructor.name;
    if (!Object.hasOwn(ARRAYS, array)) throw new Error(`A snapshot cannot hold a ${array}`);
    sections[count] = value;
    return { array, section: String(count++) };
  });
  return writeSections(snapshotPath(take), SNAPSHOT, { snapshot: JSON.parse(json) }, sections);
}

/** Undefined if the take has none, or it is damaged. */
export function readSnapshot(take: string): Promise<Snapshot | undefined> {
  return readSections<{ snapshot: unknown }, Snapshot>(snapshotPath(take), SNAPSHOT, async (header, read) => {
    const buffers: Record<string, ArrayBuffer> = {};
    for (const section of Object.keys(header.sections)) buffers[section] = await read(section);
    return JSON.parse(JSON.stringify(header.snapshot), (_, value) =>
      isReference(value) ? new ARRAYS[value.array](buffers[value.section]) : value,
    );
  }).catch(unlessDamaged);
}

const isReference = (value: Partial<Reference> | null): value is Reference => Object.hasOwn(ARRAYS, value?.array ?? '');
