import { expect, test } from 'vitest';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { type Field, fileOf, numbers } from '../testing/fields.ts';
import { textBytes } from '../testing/memory-file.ts';
import { readGmsh } from './read.ts';

const read = (text: string) => readGmsh(textBytes(text), 'toy.msh');

const VERSION_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
3 1 "not $Nodes"
$EndPhysicalNames
$Nodes
5
10 0 0 0
7 1 0 0
30 0 1 0
4 0 0 1
5 1 1 1
$EndNodes
$Elements
3
1 2 2 1 1 10 7 30
2 4 2 1 1 10 7 30 4
3 4 2 1 1 7 30 4 5
$EndElements
`;

const VERSION_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$Nodes
2 5 4 30
2 1 1 2
10
7
0 0 0 0.5 0.5
1 0 0 0.25 0.5
3 1 0 3
30 4 5
0 1 0 0 0 1 1 1 1
$EndNodes
$Elements
2 3 1 3
1 1 1 1
1 10 7
3 1 4 2
2 10 7 30 4
3 7 30 4 5
$EndElements
`;

test.each([
  ['version 2.2', VERSION_2],
  ['version 2.2 with tags announced but left out', VERSION_2.replaceAll(' 2 1 1 ', ' 2 ')],
  ['version 4.1 with parametric nodes', VERSION_4],
  ["version 4.1 with IPC's surface section", `${VERSION_4}$Surface\n1\n10 7 30\n$EndSurface`],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual({
    name: 'toy',
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1),
    faceSizes: new Uint32Array(),
    faceVertices: new Uint32Array(),
    tets: Uint32Array.of(0, 1, 2, 3, 1, 2, 3, 4),
  });
});

const POSITIONS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];
const ints = (...values: number[]) => numbers('int32', ...values);

const BINARY_2: Field[] = [
  '$MeshFormat\n2.2 1 8\n',
  ints(1),
  '\n$EndMeshFormat\n$Nodes\n5\n',
  ...[10, 7, 30, 4, 5].flatMap((tag, i) => [ints(tag), numbers('float64', ...POSITIONS[i])]),
  '\n$EndNodes\n$Elements\n3\n',
  ints(2, 1, 0, 1, 10, 7, 30),
  ints(4, 2, 2, 2, 1, 1, 10, 7, 30, 4, 3, 1, 1, 7, 30, 4, 5),
  '$EndElements\n',
];

/** Its tets are of the second order. */
function binary4(size: 4 | 8): Field[] {
  const sizes = (...values: number[]) => numbers(size === 4 ? 'uint32' : 'uint64', ...values);
  return [
    `$MeshFormat\n4.1 1 ${size}\n`,
    ints(1),
    '\n$EndMeshFormat\n$Entities\n',
    sizes(36, 10, 0, 65),
    '$EndEntities\n$Nodes\n',
    sizes(1, 5, 4, 30),
    ints(3, 1, 0),
    sizes(5, 10, 7, 30, 4, 5),
    numbers('float64', ...POSITIONS.flat()),
    '\n$EndNodes\n$Elements\n',
    sizes(1, 2, 1, 2),
    ints(3, 1, 11),
    sizes(2, 1, 10, 7, 30, 4, 5, 5, 5, 5, 5, 5, 2, 7, 30, 4, 5, 10, 10, 10, 10, 10, 10),
    '\n$EndElements\n',
  ];
}

test.each([
  ['2.2', BINARY_2],
  ['4.1 with sizes of 4 bytes', binary4(4)],
  ['4.1 with sizes of 8 bytes', binary4(8)],
])('reads binary %s in both byte orders, refuses it wherever it is cut, and survives other damage', (_, fields) => {
  for (const order of ['little', 'big'] as const)
    expect(readGmsh(fileOf(fields, order), 'toy.msh')).toEqual(read(VERSION_2));
  const bytes = fileOf(fields, 'little');
  for (let end = 0; end < bytes.length - 1; end++)
    expect(() => readGmsh(bytes.subarray(0, end), 'toy.msh')).toThrow(/^toy\.msh/);
  expectToSurviveDamage(bytes, (damaged) => [readGmsh(damaged, 'toy.msh')]);
});

test('a file without tets gives its polygons', () => {
  const mesh = read(VERSION_4.replace('3 1 4 2', '2 1 3 2'));
  expect([[...mesh.faceSizes], [...mesh.faceVertices], mesh.tets]).toEqual([
    [4, 4],
    [0, 1, 2, 3, 1, 2, 3, 4],
    undefined,
  ]);
});

test.each([
  [VERSION_2, '2.2 0 8', '2.2 1 8', 'announces binary data, but the mark of its byte order is missing'],
  [VERSION_2, '2.2 0 8', '4 0 8', 'line 2: Gmsh version "4" is not supported'],
  [VERSION_2, '$MeshFormat', 'MESH', 'line 1: a Gmsh file starts with $MeshFormat'],
  [VERSION_2, '7 1 0 0', '7 1,5 0 0', 'line 11: the x coordinate must be a finite number, but is "1,5"'],
  [VERSION_2, '7 1 0 0', '10 1 0 0', 'line 11: node 10 is defined twice'],
  [VERSION_2, '$Nodes\n5', '$Nodes\n4', 'line 14: $Nodes holds more than it announces'],
  [VERSION_2, '$Nodes\n5', '$Nodes\n999999', 'line 15: a node tag must be a whole number, but is "$EndNodes"'],
  [VERSION_2, '7 30 4 5', '7 30 4 6', 'line 20: an element uses node 6'],
  [VERSION_2, '1 1 7 30 4 5', '10 7 30 4', 'line 20: the element needs 2 tags and 4 nodes, but has 4 numbers'],
  [VERSION_4, '3 1 4 2', '3 1 5 2', 'line 19: elements of type 5 are not supported'],
  [VERSION_4, '2 5 4 30', '2 6 4 30', 'line 13: 6 nodes are announced, but 5 follow'],
])('refuses fault %#', (text, good, bad, message) => {
  expect(() => read(text.replace(good, () => bad))).toThrow(message);
});

test.each([VERSION_2, VERSION_4])('refuses file %# wherever it is cut, and survives other damage', (text) => {
  for (let end = 0; end < text.length - 1; end++)
    expect(() => read(text.slice(0, end))).toThrow(/^toy\.msh, line \d+: /);
  expect(() => read(text.slice(0, text.lastIndexOf('\n3 ')))).toThrow('incomplete');
  expectToSurviveDamage(textBytes(text), (bytes) => [readGmsh(bytes, 'toy.msh')]);
});
