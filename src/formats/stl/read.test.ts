import { expect, test } from 'vitest';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { fileOf, numbers } from '../testing/fields.ts';
import { textBytes } from '../testing/memory-file.ts';
import { readStlSolids, readWholeStl } from './read.ts';

const read = (bytes: Uint8Array) => readStlSolids(bytes, 'toy.stl');
const corners = (z: number) => [0, 0, z, 1, 0, z, 0, 0.5, z];
const facet = (z: number) => `facet normal -1.#IND nan 0
 outer loop
  vertex 0 0 ${z}
  vertex 1.0e+000 0 ${z}
  vertex 0 .5 ${z}
 endloop
endfacet
`;
const TEXT = `solid left #1\n${facet(1)}endsolid left #1\nsolid empty\nendsolid\nSOLID\n${facet(2).toUpperCase().replaceAll('END', 'END ')}END SOLID\n`;

function binary(title: string, count = 2): Uint8Array {
  const triangle = (z: number) => [numbers('float32', Number.NaN, 0, 0, ...corners(z)), numbers('uint16', 31)];
  return fileOf([title.padEnd(80), numbers('uint32', count), ...triangle(1), ...triangle(2)], 'little');
}

test('each solid is a mesh, with a vertex for each corner', () => {
  expect(read(textBytes(TEXT)).map(({ name, positions }) => [name, [...positions]])).toEqual([
    ['left #1', corners(1)],
    ['toy', corners(2)],
  ]);
});

test.each([
  ['text', textBytes(TEXT)],
  ['binary', binary('')],
  ['binary with a title of zeros', binary('\0'.repeat(80))],
  ['binary that starts like text', binary('solid toy\nfacet normal 0 0 1\n')],
  ['binary with padding', Buffer.concat([binary('solid'), Buffer.alloc(72)])],
])('reads %s whole', (_, bytes) => {
  expect(readWholeStl(bytes, 'toy.stl')).toEqual({
    name: 'toy',
    positions: Float64Array.from([...corners(1), ...corners(2)]),
    faceSizes: Uint32Array.of(3, 3),
    faceVertices: Uint32Array.of(0, 1, 2, 3, 4, 5),
  });
});

test.each([
  [binary('solid', 3e6), '3000000 triangles are announced, but only 2 follow'],
  [binary('solid', 1), '1 triangles are announced, but the file holds 2'],
  [textBytes(TEXT.replace('0 .5', '0 0,5')), 'line 6: the y coordinate must be a finite number, but is "0,5"'],
  [textBytes(TEXT.replace('vertex 0 0 1', '')), 'line 7: expected "vertex", but found "endloop"'],
  [textBytes(`solid\n${facet(1)}`), 'the file ends before "endsolid". It is incomplete'],
  [textBytes('solid\nendsolid'), 'toy.stl: the file has no triangles'],
])('refuses fault %#', (bytes, message) => {
  expect(() => read(bytes)).toThrow(message);
});

test('refuses a binary file wherever it is cut, and survives other damage', () => {
  const bytes = binary('solid toy');
  for (let end = 0; end < bytes.length; end++) expect(() => read(bytes.subarray(0, end))).toThrow('toy.stl');
  expectToSurviveDamage(bytes, read);
  expectToSurviveDamage(textBytes(TEXT), read);
});
