import { expect, test } from 'vitest';
import { cross, dot, vectorAt } from '../../scene/vector.ts';
import { alembicOf, flag, raised, stone } from '../testing/animations.ts';
import { MemorySink, sourceOf } from '../testing/memory-file.ts';
import { openArchive } from './archive-reader.ts';
import { OgawaReader } from './ogawa.ts';
import { readAlembic } from './read.ts';
import { createAlembicWriter } from './write.ts';

const read = (bytes: Uint8Array) => readAlembic(sourceOf(bytes), 'a.abc');
const topOf = (bytes: Uint8Array) => openArchive(new OgawaReader(sourceOf(bytes), 'a.abc'));

test.each([[[0]], [[1, 1, 1]], [[0, 1, 2]], [[0, 0, 1, 1, 1, 2, 0, 0]]])(
  'meshes at heights %j read back whole',
  (heights) => {
    const meshes = read(alembicOf([flag, stone], heights));
    [flag, stone].forEach((source, i) => {
      expect(meshes[i].frames).toBe(heights.length);
      heights.forEach((height, sample) => {
        const { positions, velocities } = raised(source, height);
        expect(meshes[i].sampleAt((1 + sample) / 24)).toEqual({
          ...source,
          positions,
          velocities: new Float32Array(velocities),
        });
      });
    });
  },
);

test('polygons are stored clockwise, with normals that point outward (R23)', () => {
  const geometry = topOf(alembicOf([stone], [0]))
    .children()[0]
    .properties()
    .compound('.geom');
  const indices = geometry.property('.faceIndices').at(0, 'int32');
  const normals = geometry.property('N').at(0, 'float32');
  const centred = stone.positions.map((value) => value - 0.25);
  for (let i = 0; i < 4; i++) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(centred, indices[3 * i + corner]));
    expect(dot(a, cross(b, c))).toBeLessThan(0);
    expect(dot(vectorAt(normals, i), vectorAt(centred, i))).toBeGreaterThan(0);
  }
});

test.each([24000 / 1001, 25, 30, 60])('frames 1001 to 1048 at %d a second are at frame / fps (R24)', (fps) => {
  const heights = Array.from({ length: 48 }, (_, i) => i);
  const [mesh] = read(alembicOf([stone], heights, { fps, firstFrame: 1001 }));
  expect(mesh.frames).toBe(48);
  for (const i of heights) {
    expect(mesh.timeOf(i)).toBeCloseTo((1001 + i) / fps, 12);
    expect(mesh.sampleAt((1001 + i) / fps).positions[1]).toBe(i);
  }
});

test('each mesh and the archive have bounds for each frame', () => {
  const top = topOf(alembicOf([flag, stone], [0, 3]));
  expect([
    ...top
      .properties()
      .property('.childBnds')
      .at(2 / 24, 'float64'),
  ]).toEqual([0, 3, 0, 2, 4, 1]);
  const geometry = top.children()[0].properties().compound('.geom');
  expect([...geometry.property('.selfBnds').at(2 / 24, 'float64')]).toEqual([0, 3, 0, 2, 4, 0]);
});

test('names stay as they are, but for slashes and repeats', () => {
  const names = ['布 é 🧵', 'a/b', 'a_b', 'line\nbreak;x=y', 'x'.repeat(300), 'nul\0'];
  const meshes = read(
    alembicOf(
      names.map((name) => ({ ...stone, name })),
      [0],
    ),
  );
  expect(meshes.map((mesh) => mesh.name)).toEqual(names.with(1, 'a_b_2').with(5, 'nul_'));
});

test('the hashes are those that Alembic 1.8.12 gives the same animation', () => {
  const ogawa = new OgawaReader(
    sourceOf(alembicOf([flag, stone], [0, 0.5], { fps: 24000 / 1001, firstFrame: 1001 })),
    'a.abc',
  );
  // These two cover every name, type, time and sample digest below the top object.
  const hashes = Buffer.from(ogawa.data(ogawa.group(ogawa.group(ogawa.root)[2]).at(-1)).slice(-32));
  expect(hashes.toString('hex')).toBe('94787de3783840361988c0670e639ae94d9572678537eed9d0b313bd656c242c');
});

test('a frame goes to the sink at once, and holds only what changed', () => {
  const sink = new MemorySink();
  const writer = createAlembicWriter({ meshes: [flag], fps: 24, firstFrame: 1 }, sink);
  writer.writeFrame([raised(flag, 0)]);
  const before = sink.bytes.length;
  writer.writeFrame([raised(flag, 1)]);
  // Positions, velocities and two boxes, each after 8 bytes of length and 16 of digest.
  expect(sink.bytes.length - before).toBe(2 * (24 + 60) + 2 * (24 + 48));
  expect(() => read(sink.bytes)).toThrow('incomplete');
  expect(() => writer.writeFrame([raised(stone, 2)])).toThrow('needs 5 positions');
});
