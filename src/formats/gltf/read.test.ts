import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../scene/input-error.ts';
import { describeShared, sharedPath } from '../../scene/testing/shared-data.ts';
import { describeFile } from '../describe.ts';
import { NO_SIBLINGS, readWholeMesh, siblingNames } from '../read-mesh.ts';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { aboutY, GltfBuilder } from '../testing/gltf.ts';
import { sourceOf } from '../testing/memory-file.ts';
import { readGltf } from './read.ts';

const read = (bytes, animation?) => readGltf(bytes, 'a.glb', NO_SIBLINGS, animation);
const tidy = (numbers) => Array.from(numbers, (value: number) => Number(value.toFixed(5)) + 0);
const ONE_NODE = { nodes: [{ mesh: 0 }] };

test('nodes place their meshes, and a mirrored instance still faces outward', () => {
  const file = new GltfBuilder();
  const nodes = [
    { name: 'rig', translation: [10, 0, 0], rotation: aboutY(90), scale: [2, 2, 2], children: [1] },
    { name: 'leaf', mesh: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 5, 0, 1] },
    { name: 'leaf', mesh: 0, scale: [-1, 1, 1] },
    { name: 'in no scene', mesh: 0 },
  ];
  const { meshes } = read(file.glb({ meshes: [file.triangle()], nodes, scenes: [{ nodes: [0, 2] }] }));
  expect(meshes.map(({ name, path }) => [name, path])).toEqual([
    ['leaf', '/rig/leaf'],
    ['leaf_2', '/leaf'],
  ]);
  expect(tidy(meshes[0].positionsAt(0))).toEqual([10, 10, -2, 10, 12, 0, 12, 10, 0]);
  expect(meshes.map((mesh) => [...mesh.meshAt(0).faceVertices])).toEqual([
    [0, 1, 2],
    [0, 2, 1],
  ]);
});

test('a node draws its mesh once for each of its GPU instances', () => {
  const file = new GltfBuilder();
  const attributes = { TRANSLATION: file.add('VEC3', [0, 0, 0, 0, 0, 3]) };
  const nodes = [{ mesh: 0, scale: [1, 1, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } }];
  const mesh = readWholeMesh(file.glb({ meshes: [file.triangle()], nodes }), 'a.glb');
  expect([[...mesh.faceVertices], mesh.positions.at(-1)]).toEqual([[0, 1, 2, 3, 4, 5], 8]);
});

test.each([
  [0, [0, 1, 2], 'points', [0, 1, 2]],
  [1, [0, 1, 2, 3], 'segments', [0, 1, 2, 3]],
  [2, [0, 1, 2], 'segments', [0, 1, 1, 2, 2, 0]],
  [3, [0, 1, 2], 'segments', [0, 1, 1, 2]],
  [4, [3, 1, 2], 'faceVertices', [3, 1, 2]],
  [5, [0, 1, 2, 3, 3], 'faceVertices', [0, 1, 2, 1, 3, 2]],
  [6, [0, 1, 2, 3], 'faceVertices', [1, 2, 0, 2, 3, 0]],
])('mode %i makes its elements', (mode, listed, key, corners) => {
  const file = new GltfBuilder();
  const attributes = { POSITION: file.add('VEC3', new Float32Array(12)) };
  const primitives = [{ attributes, mode, indices: file.add('SCALAR', Uint8Array.from(listed)) }];
  expect([...readWholeMesh(file.glb({ meshes: [{ primitives }], ...ONE_NODE }), 'a.glb')[key]]).toEqual(corners);
});

test('accessors may be interleaved, normalised and sparse, and V is flipped', () => {
  const file = new GltfBuilder();
  const bufferView = file.view(
    Int8Array.of(127, 0, 0, 9, 0, 0, 9, 9, 0, -128, 0, 9, 127, 0, 9, 9, 9, 9, 9, 9, 0, 127, 9, 9),
    { byteStride: 8 },
  );
  const shared = { bufferView, componentType: 5120, normalized: true, count: 3 };
  const indices = { bufferView: file.view(Uint16Array.of(2)), componentType: 5123 };
  const sparse = { count: 1, indices, values: { bufferView: file.view(Int8Array.of(0, 0, 127)) } };
  file.accessors.push({ ...shared, type: 'VEC3', sparse }, { ...shared, type: 'VEC2', byteOffset: 4 });
  const meshes = [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 } }] }];
  const mesh = readWholeMesh(file.glb({ meshes, ...ONE_NODE, extensionsRequired: ['KHR_mesh_quantization'] }), 'a.glb');
  expect([...mesh.positions]).toEqual([1, 0, 0, 0, -1, 0, 0, 0, 1]);
  expect([...mesh.uvs.values]).toEqual([0, 1, 1, 1, 0, 0]);
});

test('materials are face sets, and primitives that share vertices list them once', () => {
  const file = new GltfBuilder();
  const [[shared], [other]] = [file.triangle(), file.triangle()].map(({ primitives }) => primitives);
  const primitives = [
    { ...shared, material: 0 },
    { ...shared, material: 1 },
    { ...other, material: 0 },
  ];
  const mesh = readWholeMesh(
    file.glb({ meshes: [{ primitives }], materials: [{ name: '絹' }, {}], ...ONE_NODE }),
    'a.glb',
  );
  expect([...mesh.faceVertices]).toEqual([0, 1, 2, 0, 1, 2, 3, 4, 5]);
  expect(mesh.faceSets.map(({ name, faces }) => [name, ...faces])).toEqual([
    ['絹', 0, 2],
    ['material 2', 1],
  ]);
});

test('each interpolation gives its values, and holds outside its keys', () => {
  const file = new GltfBuilder();
  const rising = [0, 0, 0, 0, 4, 0];
  const animations = [
    file.animation('linear', 0, 'translation', [1, 3], rising),
    file.animation('step', 0, 'translation', [1, 3], rising, 'STEP'),
    // y = (t - 1)³
    file.animation(
      'cubic',
      0,
      'translation',
      [1, 3],
      [0, 9, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 8, 0, 0, 9, 0],
      'CUBICSPLINE',
    ),
    file.animation('turn', 0, 'rotation', [0, 3], [...aboutY(0), ...aboutY(90).map((part) => -part)]),
  ];
  const bytes = file.glb({ meshes: [file.triangle()], ...ONE_NODE, animations });
  const heights = (name?) => tidy([0, 1.5, 3, 9].map((time) => read(bytes, name).meshes[0].positionsAt(time)[1]));
  expect([undefined, 'step', 'cubic', 'none'].map(heights)).toEqual([
    [0, 1, 4, 4],
    [0, 0, 4, 4],
    [0, 0.125, 8, 8],
    [0, 0, 0, 0],
  ]);
  expect(tidy(read(bytes, 'turn').meshes[0].positionsAt(1).slice(0, 3))).toEqual(tidy([Math.sqrt(0.75), 0, -0.5]));
});

/** A triangle with a morph target, on a skin of two joints of which one is animated. */
function character() {
  const file = new GltfBuilder();
  const skinned = {
    JOINTS_0: file.add('VEC4', new Uint8Array(12)),
    WEIGHTS_0: file.add('VEC4', [1, 0, 0, 0, 0.25, 0, 0, 0, 0, 0, 0, 0]),
    JOINTS_1: file.add('VEC4', new Uint8Array(12).fill(1)),
    WEIGHTS_1: file.add('VEC4', [0, 0, 0, 0, 0.75, 0, 0, 0, 1, 0, 0, 0]),
    TEXCOORD_0: file.add('VEC2', [0, 0, 1, 0, 0, 1]),
  };
  const targets = [{ POSITION: file.add('VEC3', [2, 0, 0, 0, 0, 0, 0, 0, 0]) }];
  const bind = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];
  const indices = file.add('SCALAR', Uint8Array.of(0, 1, 2));
  const document = {
    meshes: [{ ...file.triangle(skinned, { targets, indices, material: 0 }), weights: [0.5] }],
    materials: [{}],
    nodes: [{ mesh: 0, skin: 0, translation: [99, 0, 0] }, { children: [2] }, { translation: [0, 1, 0] }],
    scenes: [{ nodes: [0, 1] }],
    skins: [{ joints: [1, 2], inverseBindMatrices: file.add('MAT4', [...bind(0), ...bind(-1)]) }],
    animations: [
      file.animation('lift', 2, 'translation', [0, 1], [0, 1, 0, 0, 5, 0]),
      file.animation('swell', 0, 'weights', [0, 1], [0, 2]),
    ],
  };
  return { file, document };
}

test('a mesh is morphed and then skinned, whatever its own node does', () => {
  const { file, document } = character();
  const at = (name) => tidy(read(file.glb(document), name).meshes[0].positionsAt(1));
  expect(at('lift')).toEqual([2, 0, 0, 0, 4, 0, 0, 4, 1]);
  expect(at('swell')).toEqual([5, 0, 0, 0, 1, 0, 0, 0, 1]);
});

test('buffers come from beside the file or from within it, and never from elsewhere', () => {
  const file = new GltfBuilder();
  const document = { meshes: [file.triangle()], ...ONE_NODE, images: [{ uri: 'missing.png' }] };
  const sibling = vi.fn(() => file.binary);
  const load = (uri) => readWholeMesh(file.json(document, uri), 'a.GLTF', sibling).positions.length;
  expect([load('my%20data.bin'), load(`data:;base64,${file.binary.toString('base64')}`)]).toEqual([9, 9]);
  for (const uri of ['https://example.invalid/a.bin', '//example.invalid/a.bin', 'file:///a.bin', 'C:\\a.bin'])
    expect(() => load(uri)).toThrow('reads only files that are named relative to it');
  expect(sibling.mock.calls).toEqual([['my data.bin']]);
  expect(siblingNames('a.gltf', () => file.json(document, 'my%20data.bin'))).toEqual(['my data.bin']);
  const wide = Buffer.from(`\ufeff${file.json(document, 'a.bin')}`, 'utf16le');
  expect(readWholeMesh(wide, 'a.gltf', sibling).positions).toHaveLength(9);
});

test.each([
  [{ extensionsRequired: ['KHR_draco_mesh_compression'] }, 'compressed with Draco. Export it again without'],
  [{ extensionsRequired: ['KHR_texture_basisu', 'EXT_meshopt_compression'] }, 'compressed with meshopt'],
  [{ extensionsRequired: ['ACME_splines'] }, 'needs the extension ACME_splines'],
  [{ asset: { version: '1.0' }, nodes: {} }, 'this is glTF 1.0. Export it again'],
  [{ nodes: [{ children: [1] }, { children: [0] }] }, 'its hierarchy contains itself'],
  [{ accessors: [{ bufferView: 0, componentType: 5126, type: 'VEC3', count: 2 ** 20 }] }, 'reaches beyond its data'],
])('refuses %j', (changes, message) => {
  const file = new GltfBuilder();
  expect(() => read(file.glb({ meshes: [file.triangle()], ...ONE_NODE, ...changes }))).toThrow(message);
});

test('a file cut anywhere is called incomplete', () => {
  const { file, document } = character();
  const bytes = file.glb(document);
  for (let end = 0; end < bytes.length; end += 7) expect(() => read(bytes.subarray(0, end))).toThrow('is incomplete');
  const cutBuffer = () => file.binary.subarray(0, 50);
  expect(() => readGltf(file.json(document, 'a.bin'), 'a.gltf', cutBuffer)).toThrow('incomplete: a.bin has 50 of');
});

const posesOf = (bytes) => read(bytes).meshes.flatMap((mesh) => [0.5, ...mesh.keys()].map(mesh.meshAt));

test('survives damage', () => {
  const { file, document } = character();
  expectToSurviveDamage(file.glb(document), posesOf);
});

test('survives wrong numbers in valid JSON', () => {
  const { file, document } = character();
  const parts = file
    .json(document, 'a.bin')
    .toString()
    .split(/(?<=[:,[])(\d+)(?=[,\]}])/);
  const edit = fc.tuple(
    fc.nat((parts.length - 3) / 2),
    fc.constantFrom(0, 1, 2, 3, 7, -1, 0.5, 2 ** 31, 1e15, 1e308, null),
  );
  let refused = 0;
  for (const [place, value] of fc.sample(edit, { seed: 3, numRuns: 600, unbiased: true })) {
    const bytes = Buffer.from(parts.with(2 * place + 1, `${value}`).join(''));
    try {
      for (const mesh of readGltf(bytes, 'a.gltf', () => file.binary).meshes)
        expect(mesh.meshAt(0.5).positions.every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(100);
});

describeShared('the Khronos samples', () => {
  const bytesOf = (path) => readFileSync(sharedPath('data/formats/gltf', path));
  const beside = (path) => (name) => bytesOf(`${path}/../${name}`);

  test.each([
    ['Box.glb', { vertices: 24, faces: 12, frames: 1 }],
    ['BoxTextured-embedded.gltf', { vertices: 24, faces: 12, frames: 1 }],
    ['AnimatedMorphCube/AnimatedMorphCube.gltf', { vertices: 24, faces: 12, frames: 127, fps: 30 }],
    ['CesiumMan.glb', { vertices: 3273, faces: 4672, frames: 49, fps: 24 }],
    ['Fox/Fox.gltf', { vertices: 1728, faces: 576, animations: ['Survey', 'Walk', 'Run'] }],
  ])('%s has its counts', (path, counts) => {
    expect(describeFile(sourceOf(bytesOf(path)), path, beside(path))).toMatchObject([counts]);
  });

  test.each([
    ['CesiumMan.glb', 0],
    ['Fox/Fox.gltf', 2],
    ['AnimatedMorphCube/AnimatedMorphCube.gltf', 0],
  ])('%s is posed as three.js poses it', async (path, clip) => {
    const bytes = bytesOf(path);
    const isBinary = path.endsWith('.glb');
    const jsonEnd = 20 + bytes.readUInt32LE(12);
    const document = JSON.parse(`${isBinary ? bytes.subarray(20, jsonEnd) : bytes}`);
    const packer = new GltfBuilder();
    packer.binary = isBinary ? bytes.subarray(jsonEnd + 8) : beside(path)(document.buffers[0].uri);
    const bare = {
      ...document,
      buffers: [{ byteLength: packer.binary.length }],
      materials: document.materials.map(() => ({})),
    };
    const { scene, animations } = await new GLTFLoader().parseAsync(Uint8Array.from(packer.glb(bare)).buffer, '');
    const mixer = new AnimationMixer(scene);
    mixer.clipAction(animations[clip]).setLoop(LoopOnce, 1).play();
    mixer.setTime(0.77);
    scene.updateMatrixWorld(true);
    const theirs = scene.getObjectByProperty('isMesh', true);

    const open = (name?) => readGltf(bytes, path, beside(path), name);
    const ours = open(open().animations[clip]).meshes[0].positionsAt(0.77);
    const errors = Array.from({ length: ours.length / 3 }, (_, vertex) =>
      theirs
        .localToWorld(theirs.getVertexPosition(vertex, new Vector3()))
        .distanceTo(new Vector3().fromArray(ours, 3 * vertex)),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-5 * Math.max(...ours));
  });
});
