import { expect, test } from 'vitest';
import { readMeshes, readWholeMesh } from '../read-mesh.ts';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { textBytes } from '../testing/memory-file.ts';

const read = (text: string) => readMeshes(textBytes(text), 'shots/cape.OBJ');
const xsOf = ({ positions }: { positions: Float64Array }) => [...positions.filter((_, i) => i % 3 === 0)];
const vertices = (...xs: number[]) => xs.map((x) => `v ${x} 0 0\n`).join('');

const RICH = `# made in C:\\shots\\
mtllib missing.mtl
v 0 0 0 1
v 1. 0 0 0.5 0.5 0.5
v\t+1 1E0 0 # a comment
v 0 1 \\
  -.5
v 9 9 9
vt 0.25 0.5
vt 0.75
vn 0 0 1
g left front
usemtl Material #25
f 1/1 2/2/1 \\
  3/1 4/-1
g default
usemtl (null)
stitch 1 2 3 0.5
f -5//1 -4//1 -3//1`;

test('reads polygons, UVs, face sets, continued lines and negative indices, and keeps a loose vertex', () => {
  expect(read(RICH)).toEqual([
    {
      name: 'cape',
      stitches: { vertices: Uint32Array.of(1, 2, 3), shares: Float64Array.of(0.5) },
      positions: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, -0.5, 9, 9, 9),
      faceSizes: Uint32Array.of(4, 3),
      faceVertices: Uint32Array.of(0, 1, 2, 3, 0, 1, 2),
      uvs: { values: Float32Array.of(0.25, 0.5, 0.75, 0, 0, 0), indices: Uint32Array.of(0, 1, 0, 1, 2, 2, 2) },
      faceSets: ['Material #25', 'left', 'front'].map((name) => ({ name, faces: Uint32Array.of(0) })),
    },
  ]);
});

test('an object has the vertices that it uses and its loose ones, in the order of the file', () => {
  const text = `o a\n${vertices(1, 2, 3, 4)}f 3 2 1\no empty\no a\n${vertices(5, 6)}f 6 5 2\n`;
  const meshes = read(text);
  expect(meshes.map((mesh) => [mesh.name, xsOf(mesh), [...mesh.faceVertices]])).toEqual([
    ['a', [1, 2, 3, 4], [2, 1, 0]],
    ['a_2', [2, 5, 6], [2, 1, 0]],
  ]);
  const whole = readWholeMesh(textBytes(text), 'cape.obj');
  expect([xsOf(whole), [...whole.faceVertices]]).toEqual([
    [1, 2, 3, 4, 5, 6],
    [2, 1, 0, 5, 4, 1],
  ]);
});

test('vertices may come before their object, or after its faces', () => {
  expect(read(`${vertices(1, 2, 3)}o a\nf 1 2 3\n${vertices(4, 5, 6)}o b\nf 4 5 6`).map(xsOf)).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ]);
  expect(read(`f 1 2 3\n${vertices(1, 2, 3)}`).map(xsOf)).toEqual([[1, 2, 3]]);
});

test('each object has its lines and points, and only an "s" with two vertices is a segment', () => {
  const text = `${vertices(1, 2, 3, 4, 5, 6)}o a\ns 1\nl 1/1 2/2 3/3\no b\ns off\ns 4 -2\np 6\n`;
  expect(read(text).map((mesh) => [xsOf(mesh), mesh.segments, mesh.points])).toEqual([
    [[1, 2, 3], Uint32Array.of(0, 1, 1, 2), undefined],
    [[4, 5, 6], Uint32Array.of(0, 1), Uint32Array.of(2)],
  ]);
});

test.each([
  ['l 1 4', 'a line uses vertex 4, but the file has only 3'],
  ['l 1', "the file ends before a line's second vertex"],
  ['p 0', 'a point uses vertex 0, but OBJ counts from 1'],
  ['v 0,5 1,5 2,5', 'the x coordinate must be a finite number, but is "0,5". Save the file with decimal points'],
  ['v 0 nan 0', 'the y coordinate must be a finite number, but is "nan"'],
  ['v 0 0 1e999', 'the z coordinate must be a finite number'],
  ['v 0x10 0 0', 'the x coordinate must be a finite number'],
  ['v 0 0\nv 0 0 0', 'the line ends before the z coordinate'],
  ['v 0 0', 'the file ends before the z coordinate. It is incomplete'],
  ['v 0 0 0 v 1 1 1', "a vertex's weight or colour must be a finite number"],
  ['v 1 000 2 000 3', 'a vertex has x, y, z and at most'],
  ['V 0 0 0', '"V" is not an OBJ statement'],
  ['v1 0 0', '"v1" is not an OBJ statement'],
  ['vt 1e39 0', 'a UV is too large'],
  ['f 1 2 4\nf 1 2 3', 'a face uses vertex 4, but the file has only 3'],
  ['f 1 2 4294967297', 'a face uses vertex 4294967297, but the file has only 3'],
  ['f 1/0 2/0 3/0', 'a face uses UV 0, but OBJ counts from 1'],
  ['f 0 1 2', 'a face uses vertex 0, but OBJ counts from 1'],
  ['f -1 -2 -4', 'a face uses vertex -4, but only 3 come before it'],
  ['f 1 2 2.5', 'the vertex index in "2.5" is not a whole number'],
  ['f 1/1 2/1 3/1', 'a face uses UV 1, but the file has only 0'],
  ['f 1/1 2/1 3\nvt 0 0', 'only some corners of this face have a UV'],
  ['f 1 2', "the file ends before a face's third corner"],
  ['call other.obj', '"call" takes in another file'],
  ['surf 0 1 0 1 1 2 3', 'free-form surfaces are not supported'],
])('refuses %j', (line, cause) => {
  expect(() => read(vertices(1, 2, 3) + line)).toThrow(`shots/cape.OBJ, line 4: ${cause}`);
});

test('refuses an empty file', () => {
  expect(() => read('')).toThrow('has no vertices');
});

test('survives damage', () => {
  expectToSurviveDamage(textBytes(`${RICH}\no b\nf 1 2 5\nl 1 2 3\np 4\n`), (bytes) => readMeshes(bytes, 'a.obj'));
});
