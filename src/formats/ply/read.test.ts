import { expect, test } from 'vitest';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { type Encoding, fileOf, numbers } from '../testing/fields.ts';
import { textBytes } from '../testing/memory-file.ts';
import { readPly } from './read.ts';

const FORMATS = { text: 'ascii', little: 'binary_little_endian', big: 'binary_big_endian' };
const ENCODINGS = Object.keys(FORMATS) as Encoding[];
const read = (text: string) => readPly(textBytes(text), 'cape.ply');

/** Its data starts with the byte of a line feed, and its faces come before its vertices. */
function rich(encoding: Encoding, lineEnd = '\n'): Uint8Array {
  const header = `ply
format ${FORMATS[encoding]} 1.0
comment made in C:\\end_header\\
obj_info é
element face 2
property uchar flags
property list ushort uint32 vertex_index
element nothing 99999999999
element material 1
property list int double weights
element vertex 4
property short z
property float nx
property double y
property float t
property int8 x
property float s
element edge 1
property int vertex2
property uchar red
property int vertex1
end_header
`;
  const face = (...corners: number[]) => [
    numbers('uint8', 10),
    numbers('uint16', corners.length),
    numbers('uint32', ...corners),
  ];
  const vertex = (x: number, y: number, z: number) => [
    numbers('int16', z),
    numbers('float32', Number.NaN),
    numbers('float64', y),
    numbers('float32', y / 2),
    numbers('int8', x),
    numbers('float32', x / 4),
  ];
  const vertices = [vertex(0, 0, -300), vertex(-1, 0, 0), vertex(-1, 0.5, 0), vertex(0, 0.5, 0)].flat();
  const material = [numbers('int32', 2), numbers('float64', 0.5, 0.5)];
  const edge = [numbers('int32', 3), numbers('uint8', 255), numbers('int32', 1)];
  return fileOf(
    [header.replaceAll('\n', lineEnd), ...face(0, 1, 2, 3), ...face(2, 1, 0), ...material, ...vertices, ...edge],
    encoding,
  );
}

test.each(ENCODINGS)('reads properties and elements of any type and order: %s', (encoding) => {
  const faceVertices = Uint32Array.of(0, 1, 2, 3, 2, 1, 0);
  for (const lineEnd of ['\n', '\r\n', '\r'])
    expect(readPly(rich(encoding, lineEnd), 'cape.ply')).toEqual({
      name: 'cape',
      positions: Float64Array.of(0, 0, -300, -1, 0, 0, -1, 0.5, 0, 0, 0.5, 0),
      faceSizes: Uint32Array.of(4, 3),
      faceVertices,
      segments: Uint32Array.of(1, 3),
      uvs: { values: Float32Array.of(0, 0, -0.25, 0, -0.25, 0.25, 0, 0.25), indices: faceVertices },
    });
});

const square = (element: string, data: string) => `ply
format ascii 1.0
element vertex 4
property float x
property float y
property float z
${element}
end_header
0 0 0
1 0 0
0 1 0
1 1 0
${data}
`;
const LIST = 'property list uchar int vertex_indices';
const PLAIN = square(`element face 1\n${LIST}`, '3 0 1 2');
const MAPPED = square(
  `element face 3\nproperty list uchar float texcoord\n${LIST}`,
  '6 1 2 3 4 5 6 3 0 1 2\n0 2 0 3\n0 3 2 1 3',
);
const STRIPS = square(`element tristrips 1\n${LIST}`, '9 0 1 2 3 -1 3 3 1 0');

test("reads MeshLab's UVs of corners, and takes a face of two corners for a segment", () => {
  const { uvs, segments } = read(MAPPED);
  expect([[...uvs.values], [...uvs.indices], [...segments]]).toEqual([
    [1, 2, 3, 4, 5, 6, 0, 0, 0, 0, 0, 0],
    [0, 1, 2, 3, 4, 5],
    [0, 3],
  ]);
});

test('the triangles of a strip all face one way', () => {
  expect([...read(STRIPS).faceVertices]).toEqual([0, 1, 2, 2, 1, 3, 1, 3, 0]);
});

test.each([
  ['ply', 'solid', 'line 1: a PLY file starts with "ply"'],
  ['float y', 'real y', 'line 5: "real" is not a PLY type'],
  ['property float y', 'propery float y', 'line 5: "propery" does not belong in a PLY header'],
  ['float y', 'float w', 'the vertices have no property "y"'],
  ['vertex_indices', 'corners', '"face" has no list "vertex_indices"'],
  [
    '1 1 0',
    '1 0,5 0',
    'line 13: the y coordinate must be a finite number, but is "0,5". Save the file with decimal points',
  ],
  ['3 0 1 2', '3 0 1 4', 'line 14: vertex 4 is used, but the vertices go from 0 to 3'],
  ['3 0 1 2', '3 0 1 -1', `line 14: a face's vertex must be a whole number`],
  ['3 0 1 2', '3 0 1 2 7', 'line 14: the file holds more data than its header announces'],
  ['3 0 1 2', '4000000 0 1 2', "the file ends before a face's vertex. It is incomplete"],
  ['vertex 4', 'vertex 4000000', 'It is incomplete'],
])('refuses %j changed to %j', (good, bad, message) => {
  expect(() => read(PLAIN.replace(good, bad))).toThrow(message);
});

test.each(ENCODINGS)('refuses a file wherever it is cut, and survives other damage: %s', (encoding) => {
  const bytes = rich(encoding);
  for (let end = 0; end < bytes.length - 1; end++)
    expect(() => readPly(bytes.subarray(0, end), 'a.ply')).toThrow(/^a\.ply/);
  expectToSurviveDamage(bytes, (damaged) => [readPly(damaged, 'a.ply')]);
});

test.each([MAPPED, STRIPS])('survives damage to the lists of file %#', (text) => {
  expectToSurviveDamage(textBytes(text), (damaged) => [readPly(damaged, 'a.ply')]);
});
