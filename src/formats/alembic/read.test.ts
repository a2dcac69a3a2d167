import { expect, test } from 'vitest';
import { IDENTITY, transformPoints } from '../moving/matrix.ts';
import { alembicOf, flag, stone } from '../testing/animations.ts';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { sourceOf, textBytes } from '../testing/memory-file.ts';
import type { Compound } from './archive-reader.ts';
import { OgawaReader } from './ogawa.ts';
import { readAlembic } from './read.ts';
import { sampleAtTime, timeOfSample } from './time-sampling.ts';
import { xformMatrix } from './xform.ts';

const read = (bytes: Uint8Array) => readAlembic(sourceOf(bytes), 'a.abc');
const archive = alembicOf([flag, stone], [0, 1]);

test('a file cut anywhere is called incomplete (R25)', () => {
  for (let end = 0; end < archive.length; end++)
    expect(() => read(archive.subarray(0, end))).toThrow('a.abc: the Alembic file is incomplete');
});

test('HDF5 and other files are named for what they are', () => {
  expect(() => read(Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'))).toThrow('old HDF5 format. Export it again as Ogawa');
  expect(() => read(textBytes('v 0 0 0\n'))).toThrow('not an Alembic file');
});

test('a hierarchy that contains itself is refused', () => {
  const looped = Buffer.from(archive);
  const ogawa = new OgawaReader(sourceOf(archive), 'a.abc');
  const top = ogawa.group(ogawa.root)[2];
  const parent = ogawa.group(top)[1];
  looped.writeBigUInt64LE(parent, Number(parent) + 16);
  expect(() => read(looped)).toThrow('257 levels in its hierarchy, over the limit of 256');
});

test('survives damage', () => {
  expectToSurviveDamage(archive, (bytes) => read(bytes).flatMap((mesh) => [mesh.sampleAt(0), mesh.sampleAt(1)]));
});

test('cyclic sampling, as written for motion blur, repeats its times', () => {
  const shutter = { period: 1, times: [0.75, 1.25] };
  expect([0, 1, 2, 3].map((sample) => timeOfSample(shutter, sample))).toEqual([0.75, 1.25, 1.75, 2.25]);
  expect([0, 1.25, 2, 9].map((time) => sampleAtTime(shutter, 4, time))).toEqual([0, 1, 2, 3]);
});

test('a transform applies its last operation first, and its parent last', () => {
  const moved = (inherits: number) => {
    // Translate, turn about Z, turn about an axis, scale.
    const samples = {
      '.inherits': [inherits],
      '.ops': [0x10, 0x60, 0x21, 0x00],
      '.vals': [10, 0, 0, 90, 2, 0, 0, 90, 1, 2, 3],
    };
    const xform = {
      property: (name: keyof typeof samples) => ({ at: () => samples[name], around: () => undefined }),
    } as unknown as Compound;
    const matrix = xformMatrix(xform, 0, IDENTITY.with(14, 100), expect.unreachable);
    return [...transformPoints(Float64Array.of(1, 1, 1), matrix)].map(Math.round);
  };
  expect(moved(1)).toEqual([13, 1, 102]);
  expect(moved(0)).toEqual([13, 1, 2]);
});
