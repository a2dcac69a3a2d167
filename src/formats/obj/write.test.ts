import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Mesh } from '../../scene/mesh.ts';
import { readMeshes } from '../read-mesh.ts';
import { flag, raised, stone } from '../testing/animations.ts';
import { createObjSequenceWriter } from './write.ts';

function write(meshes: Mesh[], heights = [0]): Map<number, Uint8Array> {
  const files = new Map<number, Uint8Array>();
  const writer = createObjSequenceWriter({ meshes, fps: 24, firstFrame: 1001 }, (frame, bytes) =>
    files.set(frame, bytes),
  );
  for (const height of heights) writer.writeFrame(meshes.map((mesh) => raised(mesh, height)));
  writer.finish();
  return files;
}

test('each frame reads back with its polygons, UVs and face sets', () => {
  const meshes = [flag, stone, { ...flag, name: '布 é' }];
  const files = write(meshes, [0, 0.25]);
  expect([...files.keys()]).toEqual([1001, 1002]);
  expect(readMeshes(files.get(1002), 'a.obj')).toEqual(
    meshes.map((mesh) => ({ ...mesh, positions: raised(mesh, 0.25).positions })),
  );
});

test('coordinates have nine significant digits', () => {
  const point = {
    ...stone,
    positions: stone.positions
      .with(0, Math.PI)
      .with(1, -1e-7 / 3)
      .with(2, 100),
  };
  expect(new TextDecoder().decode(write([point]).get(1001))).toContain('o stone\nv 3.14159265 -3.33333333e-8 100\n');
});

test('no name can add to the geometry or take from it', () => {
  const name = fc.string({
    unit: fc.constantFrom('\n', '\r', '\\', ' ', '#', '\0', '\u2028', 'v 1 2 3', '布', 'default', '(null)'),
    maxLength: 4,
  });
  const property = fc.property(name, name, name, (object, material, group) => {
    const faceSets = [material, group].map((setName) => ({ name: setName, faces: Uint32Array.of(0) }));
    const meshes = readMeshes(
      write([
        { ...stone, name: object, faceSets },
        { ...stone, name: object },
      ]).get(1001),
      'a.obj',
    );
    expect(meshes).toMatchObject([0, 1].map(() => ({ positions: stone.positions, faceVertices: stone.faceVertices })));
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});
