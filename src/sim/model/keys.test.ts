import { expect, it } from 'vitest';
import { valueAtTime } from '../../scene/keyable.ts';
import { cloth, sceneOf, sheet } from '../testing/bodies.ts';
import { buildModel, materialChanges } from './model.ts';

it('goes straight between keys, and holds outside them', () => {
  const keys = [
    { seconds: 1, value: [0, 10] },
    { seconds: 3, value: [4, 0] },
  ];
  expect([0, 1, 1.5, 3, 9].map((seconds) => valueAtTime(keys, seconds))).toEqual([
    [0, 10],
    [0, 10],
    [1, 7.5],
    [4, 0],
    [4, 0],
  ]);
});

it('gives a model the material that one built for that step would have, only where a key changes it', () => {
  const withDensity = (areaDensity) => sceneOf([cloth(sheet(3, 1, [0, 0, 0]), { areaDensity })]);
  const { input: still } = withDensity(0.25);
  const keys = [2, 4].map((steps) => ({ seconds: steps * still.timeStep, value: steps / 8 }));
  const input = { ...still, keyed: [{ path: ['bodies', 0, 'areaDensity'], keys }] };
  const model = buildModel(input, [0]);
  expect(Object.keys(materialChanges(input, model, 0, 1))).toEqual(['termSettings']);
  expect(buildModel(withDensity(0.5).input, [0], 5)).toMatchObject(materialChanges(input, model, 0, 5));
  expect(materialChanges(input, model, 0, 5).traits).not.toEqual(model.traits);
});
