import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { alembicOf, stone } from '../formats/testing/animations.ts';
import { GltfBuilder } from '../formats/testing/gltf.ts';
import { cube, floor, sheet, writeScene } from '../jobs/testing/scenes.ts';
import { facetsOf, objOf } from '../jobs/testing/surfaces.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { pliant } from './testing/terminal.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const copies = (count, object) => times(count, (index) => ({ ...object, name: `copy ${index}` }));
const collider = (geometry, rest = {}) => ({ name: 'body', type: 'collider', geometry, ...rest });
const ball = (rest) => collider({ primitive: 'sphere' }, rest);

async function refusal(...args) {
  const { status, stderr } = await pliant(args);
  expect(status).toBe(2);
  return stderr;
}

/** With a `size`, the rest of it is a hole. */
function fileOf(name, content, size?) {
  const file = join(temporaryFolder(), name);
  writeFileSync(file, content);
  if (size) truncateSync(file, size);
  return file;
}

describe('a scene is refused', () => {
  const nested = times(101, (level) => level).reduce(
    (child, level) => ({ name: `g${level}`, type: 'group', children: [child] }),
    floor,
  );
  const keys = times(200_001, () => 0);
  const leap = { keys: [{ frame: 1 }, { frame: 2, position: [1000, 0, 0] }] };
  test.each([
    [{ objects: [nested] }, 'object "floor": it brings the scene to 101 levels of groups, over the limit of 100'],
    [{ objects: copies(10_001, floor) }, '"copy 10000": it brings the scene to 10,001 objects, over the limit'],
    [{ objects: [sheet({ pins: times(10_001, () => ({})) })] }, '10,001 pins, over the limit of 10,000'],
    [{ objects: [ball({ motion: { keys } })] }, '"body": it brings the scene to 200,001 keys, over the limit'],
    [{ objects: [sheet({ geometry: { primitive: 'grid', segments: 1e6 } })] }, 'segments, over the limit of 2,048'],
    [{ objects: [cube({ geometry: { primitive: 'box', segments: 200 } })] }, 'box would have 48,000,000 elements'],
    [{ objects: [cube({ geometry: { primitive: 'furball', segments: 400 } })] }, 'furball would have'],
    [
      { objects: copies(9, cube({ geometry: { primitive: 'box', segments: 100 } })) },
      '"copy 1": it brings the scene to 12,000,000 elements, over the limit of 10,000,000',
    ],
    [{ objects: [sheet({ pins: [{ select: { vertices: times(1001, () => -1) } }] })] }, '1,001 wrong entries'],
    [
      { solver: { contactDistance: 10 }, objects: [sheet({ geometry: { primitive: 'grid', segments: 64 } })] },
      'about 77,000,000 contacts with itself at rest, over the limit of 50,000,000',
    ],
    [{ time: { end: 2e6 } }, 'time.end gives 2,000,000 frames, over the limit of 1,000,000'],
    [{ time: { start: -1e15 } }, 'time.start comes to 1e15, over the limit of 1,000,000,000'],
    [{ time: { substeps: 1e9 } }, 'substeps, over the limit of 10,000'],
    [{ time: { fps: 0.01, substeps: 1 } }, 'time.fps gives 100 s in a time step, over the limit of 10'],
    [{ gravity: [0, -1e30, 0] }, 'gravity[1] comes to 1e30 m/s², over the limit of 100,000'],
    [{ solver: { contactDistance: 1e-300 } }, 'contactDistance is under the limit of 1e-12'],
    [{ objects: [sheet({ velocity: [1e9, 0, 0] })] }, '"sheet": objects[0].velocity[0] comes to 1,000,000,000 m/s'],
    [{ objects: [ball({ motion: leap })] }, '"body": its keys move it at 24,000 m/s, over the limit of 10,000'],
    [{ objects: [sheet({ transform: { scale: 1e12 } })] }, 'm, over the limit of 10,000,000'],
    [{ objects: [cube({ material: { youngsModulus: 1e300 } })] }, 'comes to 1e300, over the limit of 1e15'],
  ])('past limit %#', async (scene, message) => {
    const file = writeScene({ objects: [], ...scene });
    const said = await refusal('sim', file);
    expect(said).toContain(`${file}: `);
    expect(said).toContain(message);
  });

  test('for all the copies of a file, once the first has loaded', async () => {
    const cloud = times(2000, (index) => `v ${index} 0 0\n`).join('');
    const file = writeScene({ objects: copies(6000, collider({ file: 'cloud.obj' })) }, { 'cloud.obj': cloud });
    expect(await refusal('check', file)).toContain('"copy 5000": it brings the scene to 10,002,000 elements');
  });

  test('for the tets that its solids would get, before any is filled', async () => {
    const files = { 'box.obj': objOf(facetsOf({ primitive: 'box', segments: 1 })) };
    const file = writeScene({ objects: copies(20, cube({ geometry: { file: 'box.obj', tetSize: 0.025 } })) }, files);
    expect(await refusal('sim', file)).toMatch(
      /"copy \d+": it brings the scene to about [\d,]+ elements, over the limit/,
    );
  });

  test('for a sequence that would not fit, after its first file', async () => {
    const frames = Object.fromEntries(times(1000, (frame) => [`f${frame + 1}.obj`, '']));
    const files = { ...frames, 'f1.obj': 'v 0 0 0\n'.repeat(100_000) };
    const file = writeScene({ objects: [collider({ file: 'f#.obj' })] }, files);
    expect(await refusal('sim', file)).toContain('f#.obj: it has 2,287 MB of animation, over the limit of 2,048');
  });

  test.each([
    ['time.end=1e8', 'over the limit of 1,000,000'],
    [`gravity=${'['.repeat(20_000)}`, '257 levels of nesting'],
    [`time${'.a'.repeat(20_000)}=1`, 'its path has 20,001 levels of nesting'],
  ])('for --set %#', async (setting, message) => {
    expect(await refusal('sim', writeScene({ objects: [] }), '--set', setting)).toContain(message);
  });

  test('for the size of its file', async () => {
    expect(await refusal('sim', fileOf('a.pliant.json', '{', 2 ** 26))).toContain('64 MB, over the limit of 32');
  });
});

describe('a mesh file is refused', () => {
  const gltf = (nodes) => {
    const file = new GltfBuilder();
    const cloud = { primitives: [{ mode: 0, attributes: { POSITION: file.add('VEC3', new Float32Array(30_000)) } }] };
    return file.glb({ meshes: [cloud], nodes });
  };
  const MANY = 4_000_000_000;
  const VERTICES = '4,000,000,000 vertices, over the limit of 10,000,000';
  const ELEMENTS = '4,000,000,000 elements, over the limit of 10,000,000';
  const ply = (elements) => `ply\nformat binary_little_endian 1.0\n${elements}\nproperty float x\nend_header\n`;
  const vtk = '# vtk DataFile Version 3.0\na\nASCII\nDATASET POLYDATA\n';
  const gmsh = (version) => `$MeshFormat\n${version} 0 8\n$EndMeshFormat\n`;
  test.each([
    ['a.ply', ply(`element vertex ${MANY}`), VERTICES],
    ['a.ply', ply(`element vertex 1\nproperty float x\nelement face ${MANY}`), ELEMENTS],
    ['a.stl', Buffer.concat([Buffer.alloc(80), Buffer.from([0, 0, 0, 1])]), '50,331,648 vertices, over the limit'],
    ['a.msh', `${gmsh('2.2')}$Nodes\n${MANY}\n`, VERTICES],
    ['a.msh', `${gmsh('4.1')}$Elements\n1 ${MANY} 1 1\n`, ELEMENTS],
    ['a.mesh', `MeshVersionFormatted 1\nTetrahedra ${MANY}\n`, ELEMENTS],
    ['a.vtk', `${vtk}POINTS ${MANY} float\n`, VERTICES],
    ['a.vtk', `${vtk}POLYGONS ${MANY} 1\n`, ELEMENTS],
    ['a.obj', `v 0 0 0\nf${' 1'.repeat(10_001)}\n`, '10,001 corners in one polygon, over the limit of 10,000'],
    ['a.obj', `g${' a'.repeat(101)}\n`, '101 groups for one face'],
    ['a.obj', 'o\n'.repeat(100_001), '100,001 meshes and nodes'],
    ['a.obj', `v 0 0 0\np${' 1'.repeat(11e6)}\n`, 'elements, over the limit of 10,000,000'],
    ['a.glb', gltf(times(1001, () => ({ mesh: 0 }))), '10,010,000 vertices'],
    ['a.glb', gltf(times(300, (node) => ({ children: node < 299 ? [node + 1] : [] }))), '257 levels in its hierarchy'],
    ['a.gltf', `{"extras":${'['.repeat(300)}`, '257 levels of nesting'],
  ])('for what %s holds or announces (%#)', async (name, content, message) => {
    const file = fileOf(name, content);
    const said = await refusal('inspect', file);
    expect(said).toContain(file);
    expect(said).toContain(message);
  });

  test('for an Alembic sample that claims most of a sparse file', async () => {
    const archive = alembicOf([stone], [0]);
    // A block is its length, a digest of 16 bytes, and its numbers.
    const block = archive.indexOf(Buffer.from(Float32Array.from(stone.positions).buffer)) - 24;
    archive.writeBigUInt64LE(16n + 12n * 20_000_000n, block);
    expect(await refusal('inspect', fileOf('a.abc', archive, 2 ** 28))).toContain(
      '20,000,000 vertices, over the limit',
    );
  });

  test('for its size, by each command', async () => {
    const file = fileOf('a.obj', 'v 0 0 0\n', 501 * 2 ** 20);
    const scene = writeScene({ objects: [collider({ file })] });
    const message = `${file}: it has 501 MB, over the limit of 500`;
    expect(await refusal('inspect', file)).toContain(message);
    expect(await refusal('mesh', file, '--out', `${file}.msh`)).toContain(message);
    expect(await refusal('sim', scene)).toContain(`object "body": ${message}`);
  });

  test.skipIf(process.platform === 'win32')('if it is a pipe or a device, as is a scene', async () => {
    const [pipe, device] = ['pipe.obj', 'device.pliant.json'].map((name) => join(temporaryFolder(), name));
    execFileSync('mkfifo', [pipe]);
    symlinkSync('/dev/zero', device);
    expect(await refusal('inspect', pipe)).toContain(`${pipe}: this is a device, a pipe or a socket`);
    expect(await refusal('sim', device)).toContain(`${device}: this is a device, a pipe or a socket`);
  });
});
