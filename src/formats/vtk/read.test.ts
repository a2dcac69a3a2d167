import { describe, expect, test } from 'vitest';
import { expectToSurviveDamage } from '../testing/damage.ts';
import { type Field, fileOf, numbers } from '../testing/fields.ts';
import { textBytes } from '../testing/memory-file.ts';
import { readVtk } from './read.ts';

const POSITIONS = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0.5];
const read = (bytes: Uint8Array) => readVtk(bytes, 'toy.vtk');

function cellsOf(version: number, section: string, cells: number[][]): Field[] {
  const points = cells.flat();
  if (version < 5) {
    const lists = cells.map((cell) => numbers('int32', cell.length, ...cell));
    return [`\n${section} ${cells.length} ${cells.length + points.length}\n`, ...lists];
  }
  const ends = cells.map((_, i) => cells.slice(0, i + 1).flat().length);
  return [
    `\n${section} ${cells.length + 1} ${points.length}\nOFFSETS vtktypeint64\n`,
    numbers('int64', 0, ...ends),
    '\nCONNECTIVITY vtktypeint32\n',
    numbers('int32', ...points),
  ];
}

function vtkOf(version: number, encoding: 'text' | 'big', dataset: string, rest: Field[]): Uint8Array {
  const start = [
    `# vtk DataFile Version ${version}\n\n${encoding === 'text' ? 'ASCII' : 'BINARY'}\nDATASET ${dataset}\n`,
    'FIELD FieldData 1\nlines 1 1 double\n',
    numbers('float64', 2.5),
    '\nPOINTS 5 float\n',
    numbers('float32', ...POSITIONS),
    '\nMETADATA\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 1\n',
  ];
  return fileOf([...start, ...rest], encoding);
}

const gridOf = (version: number, encoding: 'text' | 'big', types: number[], cells: number[][]) =>
  vtkOf(version, encoding, 'UNSTRUCTURED_GRID', [
    ...cellsOf(version, 'CELLS', cells),
    `\nCELL_TYPES ${types.length}\n`,
    numbers('int32', ...types),
  ]);

describe.each([
  [4.2, 'text'],
  [4.2, 'big'],
  [5.1, 'text'],
  [5.1, 'big'],
] as const)('version %s, %s', (version, encoding) => {
  const grid = gridOf(
    version,
    encoding,
    [5, 24, 10],
    [
      [0, 1, 2],
      [0, 1, 2, 3, 4, 4, 4, 4, 4, 4],
      [1, 2, 3, 4],
    ],
  );
  const uvs = [0, 0, 1, 0, 0, 1, 1, 1, 0.5, 0.5];
  const polydata = vtkOf(version, encoding, 'POLYDATA', [
    ...cellsOf(version, 'VERTICES', [[4, 0]]),
    ...cellsOf(version, 'LINES', [[0, 1, 2]]),
    ...cellsOf(version, 'POLYGONS', [[0, 1, 4, 2]]),
    ...cellsOf(version, 'TRIANGLE_STRIPS', [[0, 1, 2, 3]]),
    '\nCELL_DATA 4\nTEXTURE_COORDINATES other 1 float\n',
    numbers('float32', 9, 9, 9, 9),
    '\nPOINT_DATA 5\nTEXTURE_COORDINATES uv 2 float\n',
    numbers('float32', ...uvs),
  ]);

  test('a grid gives the corners of its tets', () => {
    const { positions, tets, faceSizes } = read(grid);
    expect([[...positions], [...tets], faceSizes.length]).toEqual([POSITIONS, [0, 1, 2, 3, 1, 2, 3, 4], 0]);
  });

  test('a grid without tets gives its polygons', () => {
    const mesh = read(
      gridOf(
        version,
        encoding,
        [8, 22],
        [
          [0, 1, 2, 4],
          [0, 1, 2, 3, 3, 3],
        ],
      ),
    );
    expect([...mesh.faceVertices]).toEqual([0, 1, 4, 2, 0, 1, 2]);
  });

  test('polydata gives polygons, lines, points and UVs', () => {
    const faceVertices = Uint32Array.of(0, 1, 4, 2, 0, 1, 2, 2, 1, 3);
    expect(read(polydata)).toEqual({
      name: 'toy',
      positions: Float64Array.from(POSITIONS),
      faceSizes: Uint32Array.of(4, 3, 3),
      faceVertices,
      segments: Uint32Array.of(0, 1, 1, 2),
      points: Uint32Array.of(4, 0),
      uvs: { values: Float32Array.from(uvs), indices: faceVertices },
    });
  });

  test('a grid is refused wherever it is cut, and both survive other damage', () => {
    for (let end = 0; end < grid.length - 1; end++) expect(() => read(grid.subarray(0, end))).toThrow('toy.vtk');
    expectToSurviveDamage(version < 5 ? polydata : grid, (bytes) => [read(bytes)]);
  });
});

test.each([
  [4.2, '# vtk', '<?xml', 'It is XML: save it in the legacy format'],
  [4.2, 'UNSTRUCTURED_GRID', 'STRUCTURED_POINTS', 'line 4: the dataset is "STRUCTURED_POINTS", but only'],
  [4.2, '1 0.5', '1 0,5', 'the z coordinate must be a finite number, but is "0,5"'],
  [4.2, 'POINTS 5', 'POINTS 4000000', 'the x coordinate must be a finite number, but is "METADATA"'],
  [4.2, 'CELLS 1 5', 'CELLS 1 6', 'the list of cells announces 6 numbers, but has 5'],
  [4.2, '4 0 1 2 3', '4 0 1 2 5', 'a cell uses point 5, but the 5 points count from 0'],
  [4.2, '1\n10\n', '1\n12\n', 'cells of type 12 are not supported'],
  [4.2, '1\n10\n', '1\n5\n', 'a cell of type 5 cannot have 4 points'],
  [5.1, '\n0 4\n', '\n0 4000000\n', 'the offsets must rise from 0 to 4'],
])('refuses fault %#', (version, good, bad, message) => {
  const text = gridOf(version, 'text', [10], [[0, 1, 2, 3]]).toString();
  expect(() => read(textBytes(text.replace(good, bad)))).toThrow(message);
});
