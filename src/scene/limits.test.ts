import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkJsonSize } from './json-size.ts';
import { formatAmount, LIMITS } from './limits.ts';
import { meshSize } from './mesh-size.ts';
import { parseScene } from './parse.ts';
import { checkedSize, primitiveMesh } from './primitives/primitive.ts';
import { geometrySchema, type Primitive } from './schema/geometry.ts';

const shape = (geometry) => geometrySchema.parse(geometry) as Primitive;

test('the manual gives every limit with its value', () => {
  const rows = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8').matchAll(
    /^\| `(\w+)` +\| ±?([\d,e]+)/gm,
  );
  expect(Object.fromEntries([...rows].map(([, name, value]) => [name, value]))).toEqual(
    Object.fromEntries(Object.entries(LIMITS).map(([name, { most }]) => [name, formatAmount(most)])),
  );
});

test.each(['grid', 'tube', 'box', 'sphere', 'cylinder', 'capsule', 'torus', 'furball'])(
  'the size of a %s is known before it is made',
  (primitive) => {
    for (const filled of ['grid', 'tube'].includes(primitive) ? [false] : [false, true]) {
      const geometry = shape({ primitive, segments: 12 });
      const [foreseen, made] = [checkedSize(geometry, filled), meshSize(primitiveMesh(geometry, filled))];
      if (primitive !== 'furball') expect(foreseen).toEqual(made);
      expect(foreseen.elements).toBeGreaterThanOrEqual(made.elements);
      expect(foreseen.elements).toBeLessThan(1.5 * made.elements);
    }
  },
);

test('the largest benchmark is well within the limits', () => {
  expect(checkedSize(shape({ primitive: 'box', segments: 71 }), true).elements).toBe(2_147_466);
});

test('brackets in text are not nesting', () => {
  const brackets = '['.repeat(300);
  expect(() => checkJsonSize(JSON.stringify([`"${brackets}`]), 'a')).not.toThrow();
  expect(() => checkJsonSize(`["\\\\", ${brackets}`, 'a')).toThrow('257 levels');
});

test('a scene may stand at its limits', () => {
  const deepest = Array.from({ length: 100 }).reduce(
    (child, _, level) => ({ name: `g${level}`, type: 'group', children: [child] }),
    { name: 'floor', type: 'ground' },
  );
  const document = { version: 1, time: { end: 1e6, substeps: 1e4 }, gravity: [0, -1e5, 0], objects: [deepest] };
  checkJsonSize(JSON.stringify(document), 'a');
  expect(parseScene(document, 'a').time.end).toBe(1e6);
});

test('only the first hundred mistakes are listed', () => {
  expect(() => parseScene({ version: 1, objects: new Array(105).fill(0) }, 'a')).toThrow(
    /\na: it has 5 more mistakes$/,
  );
});
