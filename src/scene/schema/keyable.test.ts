import { expect, it } from 'vitest';
import { parseScene } from '../parse.ts';

const sheet = { name: 'sheet', type: 'cloth', geometry: { primitive: 'grid' } };
const parse = (own, top = {}) => parseScene({ version: 1, ...top, objects: [{ ...sheet, ...own }] }, 'a.pliant.json');
const keys = (...values) => ({ keys: values.map((value, index) => ({ frame: index + 1, value })) });

it('takes keys on a material number, also per thread', () => {
  const material = { friction: keys(0, 1), stretchStiffness: keys(100, [10, 20]) };
  expect(parse({ material }).objects[0]).toMatchObject({ material });
});

it.each([
  [{ friction: 'a' }, 'friction must be a number, not "a"'],
  [{ stretchStiffness: [1] }, 'stretchStiffness must be a number, or a list of two numbers'],
  [{ friction: keys() }, 'friction.keys must have at least one key'],
  [{ friction: keys(1, -1) }, 'friction.keys[1].value must be at least 0, not -1'],
  [{ friction: { keys: [{ frame: 1 }] } }, 'friction.keys[0].value is missing'],
  [{ friction: { keys: [{ frame: 1, value: 1, ease: 'smooth' }] } }, 'friction.keys[0].ease is an unknown key'],
  [{ friction: { key: [] } }, 'The nearest valid key is "keys"'],
  [{ friction: { keys: keys(1, 2).keys.toReversed() } }, 'Keys must be in rising order'],
  [{ preset: keys('silk') }, 'material.preset cannot have keys'],
])('names what is wrong with %j', (material, message) => {
  expect(() => parse({ material })).toThrow(message);
});

it('refuses keys on a field that cannot have them', () => {
  expect(() => parse({}, { gravity: keys([0, 0, 0]) })).toThrow('gravity cannot have keys');
  expect(() => parse({}, { solver: { tolerance: keys(1) } })).toThrow('solver.tolerance cannot have keys');
  expect(() => parse({ transform: { scale: keys(1) } })).toThrow('transform.scale cannot have keys');
  expect(() => parse({ velocity: keys([0, 0, 0]) })).toThrow('velocity cannot have keys');
});
