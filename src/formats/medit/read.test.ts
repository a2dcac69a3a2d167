import { expect, test } from 'vitest';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { textBytes } from '../testing/memory-file.ts';
import { readMedit } from './read.ts';

const read = (text: string) => readMedit(textBytes(text), 'toy.mesh');

const TETS = 'Tetrahedra 2\n1 2 3 4 0\n2 3 4 5 -1\n';
const TOY = `MeshVersionFormatted 2
 Dimension
 3
# Set of mesh vertices
Vertices
5
0 0 0 1
1 0 0 1
0 1 0 1
0 0 1 1
1 1 1 2
Corners 2 1 2
Normals 1
0.5 -0.5 1e-3
Triangles 1
1 2 3 7
Hexahedra 0
${TETS}End
`;

test.each([
  ['tets beside other sections', TOY],
  ['a file without End', TOY.replace('End', '')],
  ['tets ahead of their vertices', TOY.replace(TETS, '').replace('Vertices', `${TETS}Vertices`)],
  [
    'the corners of the second order',
    TOY.replace(TETS, 'TetrahedraP2 2\n1 2 3 4 5 5 5 5 5 5 0\n2 3 4 5 1 1 1 1 1 1 0\n'),
  ],
])('reads %s', (_, text) => {
  const { positions, tets, faceSizes } = read(text);
  expect([[...positions], [...tets], faceSizes.length]).toEqual([
    [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1],
    [0, 1, 2, 3, 1, 2, 3, 4],
    0,
  ]);
});

test('a file without tets gives its polygons, also in two dimensions', () => {
  const mesh = read('MeshVersionFormatted 1 Dimension 2 Vertices 4 0 0 9 1 0 9 1 1 9 0 1 9 Quadrilaterals 1 1 2 3 4 9');
  expect([[...mesh.positions], [...mesh.faceVertices]]).toEqual([
    [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
    [0, 1, 2, 3],
  ]);
});

test.each([
  ['MeshVersionFormatted', 'MFEM', 'line 1: a MEDIT file starts with MeshVersionFormatted'],
  ['1 1 1 2', '1 1,5 1 2', 'line 11: the y coordinate must be a finite number, but is "1,5"'],
  ['Vertices\n5', 'Vertices\n4', 'line 11: Vertices holds more than it announces'],
  ['Vertices\n5', 'Vertices\n4000000', 'line 12: the x coordinate must be a finite number, but is "Corners"'],
  ['Hexahedra 0', 'Hexahedra 1', 'line 17: Hexahedra are not supported'],
  ['1 2 3 4 0', '0 1 2 3 0', 'line 19: an element uses vertex 0, but MEDIT counts from 1'],
  ['1 2 3 4 0', '1 2 3 6 0', 'line 19: an element uses vertex 6, but the file has only 5'],
  ['5 -1\nEnd', '5', 'It is incomplete'],
])('refuses %j changed to %j', (good, bad, message) => {
  expect(() => read(TOY.replace(good, bad))).toThrow(message);
});

test('survives damage', () => {
  expectToSurviveDamage(textBytes(TOY), (bytes) => [readMedit(bytes, 'toy.mesh')]);
});
