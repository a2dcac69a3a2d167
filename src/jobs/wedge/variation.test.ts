import { expect, it } from 'vitest';
import { sheet } from '../testing/scenes.ts';
import { parseVariation } from './variation.ts';

const document = { version: 1, objects: [sheet(), sheet({ name: 'a=1,b' })] };

it.each([
  ['time.end=2, 3', 'time.end', [2, 3]],
  ['sheet.material.friction=.5,1e-2,-.1', 'sheet.material.friction', [0.5, 0.01, -0.1]],
  [
    'gravity=[0,-1,0],[0,-2,0]',
    'gravity',
    [
      [0, -1, 0],
      [0, -2, 0],
    ],
  ],
  ['sheet.material={"a":[1,2],"b":"]"},{}', 'sheet.material', [{ a: [1, 2], b: ']' }, {}]],
  ['sheet.name=silk,"a, \\"b\\"",x=y,"1",true', 'sheet.name', ['silk', 'a, "b"', 'x=y', '1', true]],
  ['a=1,b.enabled=true,false', 'a=1,b.enabled', [true, false]],
])('reads %s', (text, path, values) => {
  expect(parseVariation(document, text)).toEqual({ path, values });
});

it.each([
  ['time.end', 'write it as PATH=a,b,c'],
  ['time.end=', 'a value is missing'],
  ['time.end=1,,2', 'a value is missing'],
  ['time.end=1e999', '1e999 is too large'],
  ['gravity=[0,1,0],[0,1', '[0,1 is not valid JSON'],
])('refuses %s', (text, reason) => {
  expect(() => parseVariation(document, text)).toThrow(`--vary ${text}: ${reason}`);
});
