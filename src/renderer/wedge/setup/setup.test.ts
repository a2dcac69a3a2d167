import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parseScene } from '../../../scene/parse.ts';
import { applySettings } from '../../../scene/set.ts';
import { settingsOf } from '../../../scene/wedging.ts';
import { commandLine } from './command-line.ts';
import { fieldAt, wedgeFields } from './fields.ts';
import { newRow, readRow } from './rows.ts';

const DOCUMENT = {
  version: 1,
  objects: [
    {
      name: 'time',
      type: 'cloth',
      geometry: { primitive: 'grid' },
      pins: [{ select: { vertices: [0] }, motion: { velocity: [0, 1, 0] } }],
    },
    { name: 'set', type: 'group', children: [{ name: 'a.b', type: 'solid', geometry: { primitive: 'box' } }] },
    {
      name: 'ball',
      type: 'collider',
      geometry: { primitive: 'sphere' },
      motion: { keys: [{ frame: 1, position: [0, 0, 0] }] },
    },
    { name: 'floor', type: 'ground' },
  ],
};
const fieldOf = (path: string) => fieldAt(DOCUMENT, path).field;
const list = (text: string, path = 'solver.contactDistance') =>
  readRow({ path, list: text, range: null }, fieldOf(path));
const range = (from, to, count, byFactors = false, path = 'gravity.1') =>
  readRow({ path, list: '', range: { from, to, count, byFactors } }, fieldOf(path));

test('every field starts with at least two values that the scene takes', () => {
  const fields = wedgeFields(DOCUMENT);
  expect(fields.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['objects.time.pins.0.motion.velocity.1', 'a.b.material.model', 'gravity.1', 'time.end']),
  );
  for (const one of fields) {
    expect(fieldAt(DOCUMENT, one.path)).toBe(one);
    const { values } = readRow(newRow(one), one.field);
    expect(values?.length, one.path).toBeGreaterThan(1);
    for (const value of values) parseScene(applySettings(DOCUMENT, settingsOf({ [one.path]: value })), one.path);
  }
});

test('a list takes units, sums and spaces, and names what is wrong', () => {
  expect(list('2 mm, 1/4; .5 0.75, 0.25').values).toEqual([0.002, 0.25, 0.5, 0.75]);
  expect(list('[100, 200], 50', 'objects.time.material.stretchStiffness').values).toEqual([[100, 200], 50]);
  expect(list('1, soft').fault).toBe('"soft" is not a number.');
  expect(list('1, -1').fault).toMatch(/^Contact distance must/);
  expect(list(' ').fault).toBe('Give at least one value.');
});

test('a range goes by equal steps or by factors, and keeps its ends', () => {
  expect(range('0.1', '0.5', '5').values).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  expect(range('1000', '1000.02', '3').values).toEqual([1000, 1000.01, 1000.02]);
  expect(range('1e-6', '1e-2', '5', true).values).toEqual([1e-6, 1e-5, 1e-4, 1e-3, 1e-2]);
  expect(range('1', '3', '9', false, 'time.substeps').values).toEqual([1, 2, 3]);
  expect(range('0', '1', '3', true).fault).toContain('cannot reach or pass 0');
  expect(range('0', '1', '1e9').fault).toContain('from 2 to 100');
});

test.skipIf(process.platform === 'win32')('a shell reads the command line as the words that were meant', () => {
  const path = "it's $(echo a) `echo b`\n*.material.preset";
  const line = commandLine('/my shots/a.pliant.json', [{ path, values: ['silk', [1, 2]] }], '/w');
  const words = execFileSync('sh', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' }).split('\0');
  expect(words).toEqual([
    'pliant',
    'wedge',
    '/my shots/a.pliant.json',
    '--vary',
    `${path}="silk",[1,2]`,
    '--dir',
    '/w',
    '',
  ]);
});
