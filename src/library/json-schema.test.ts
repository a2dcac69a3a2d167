import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { listExamples } from '../jobs/examples.ts';
import { sceneJsonSchema } from '../scene/schema/json-schema.ts';
import { sceneSchema } from '../scene/schema/scene.ts';

const shipped = createRequire(import.meta.url)('pliant/scene.schema.json');
const validate = new Ajv({ strictTuples: true }).compile(shipped);

test('the shipped schema is current', () => {
  expect(shipped).toEqual(sceneJsonSchema());
});

test.each(listExamples())('it accepts the example $name', ({ file }) => {
  validate({ $schema: './scene.schema.json', ...JSON.parse(readFileSync(file, 'utf8')) });
  expect(validate.errors).toBeNull();
});

const cloth = { name: 'a', type: 'cloth', geometry: { primitive: 'grid' } };
test.each([
  [true, { geometry: { file: 'a.obj' } }],
  [true, { transform: { scale: [1, 2, 3] } }],
  [false, { geometry: { file: 'a.obj', primitive: 'grid' } }],
  [false, { geometry: {} }],
  [false, { colour: '#fff' }],
  [false, { velocity: [1, 2] }],
  [false, { velocity: [1, 2, 3, 4] }],
  [false, { material: { preset: 'steam' } }],
  [false, { material: { density: 5 } }],
  [false, { material: { friction: -1 } }],
])('like Pliant, it answers %s to %j in a group', (valid, change) => {
  const scene = { version: 1, objects: [{ name: 'g', type: 'group', children: [{ ...cloth, ...change }] }] };
  expect([validate(scene), sceneSchema.safeParse(scene).success]).toEqual([valid, valid]);
});

test('every key has a description, and defaults and units show', () => {
  const undescribed = (node) =>
    typeof node === 'object' && node !== null
      ? [
          ...Object.keys(node.properties ?? {}).filter((key) => !node.properties[key].description),
          ...Object.values(node).flatMap(undescribed),
        ]
      : [];
  expect(undescribed(shipped)).toEqual([]);
  expect(shipped.properties.gravity).toMatchObject({
    default: [0, -9.81, 0],
    description: 'The acceleration of everything that is free. Y is up. Unit: m/s².',
  });
});
