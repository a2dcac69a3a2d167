import { expect, test } from 'vitest';
import { duplicateObjects } from './duplicate.ts';
import { flipSeam } from './seams.ts';
import { removeObjects, renameObject } from './structure.ts';

const panel = (name) => ({ name, type: 'cloth', geometry: { primitive: 'grid' } });
const seam = (a, b) => ({ a: { object: a, vertices: [0, 1] }, b: { object: b, vertices: [2, 3] } });
const shirt = () => ({
  objects: [{ name: 'body', type: 'group', children: [panel('front'), panel('back')] }, panel('sleeve')],
  seams: [seam('front', 'back'), seam('sleeve', 'sleeve'), seam('sleeve', 'front')],
});

test('seams follow a new name', () => {
  const document = shirt();
  document.seams.push(null);
  renameObject(document, 'sleeve', 'arm');
  expect(document.seams).toEqual([seam('front', 'back'), seam('arm', 'arm'), seam('arm', 'front'), null]);
});

test('copies are sewn to each other, and to nothing else', () => {
  const document = shirt();
  duplicateObjects(document, ['body'], () => undefined);
  expect(document.seams).toEqual([...shirt().seams, seam('front 2', 'back 2')]);
  flipSeam(document, 3);
  expect([0, 3].map((index) => document.seams[index].b.vertices.join())).toEqual(['2,3', '3,2']);
});

test('seams go with either of their objects', () => {
  const document = shirt();
  removeObjects(document, ['body']);
  expect(document.seams).toEqual([seam('sleeve', 'sleeve')]);
  removeObjects(document, ['sleeve']);
  expect(document).toEqual({ objects: [] });
});
