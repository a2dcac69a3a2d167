import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { GltfBuilder } from '../../formats/testing/gltf.ts';
import { at, cube, floor, LANDING, SPLIT_TET, sheet, writeScene } from '../testing/scenes.ts';
import { openStudio } from './testing/open-studio.ts';

const TRIANGLE = 'v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n';
const flag = sheet({ name: 'flag', geometry: { file: 'flag.obj' }, ...at(0, 2, 0) });
const namesIn = ({ objects }) => objects.map(({ name }) => name);

test('a burst of edits ends in the last one, without building them all', async () => {
  const { send, settled, changes, opened } = await openStudio(writeScene(LANDING));
  changes.length = 0;
  for (let step = 1; step <= 50; step++) send((document) => Object.assign(document.objects[0], at(0, step, 0)));
  const { scene, problems, dirty, document } = await settled();
  expect([scene.positions[1], problems, dirty, document.author]).toEqual([50, [], true, 'test']);
  expect(scene.objects[1]).toEqual(opened.scene.objects[1]);
  expect(changes.filter((change) => change.scene).length).toBeLessThanOrEqual(2);
});

test('an edit that does not show sends no scene, and undoing it clears the dirty mark', async () => {
  const { edit, changes, opened } = await openStudio(writeScene(LANDING));
  changes.length = 0;
  await edit(({ objects }) => Object.assign(objects[0], { hidden: true, material: { friction: 0.1 } }));
  expect((await edit(opened.document.value)).dirty).toBe(false);
  expect(changes.filter((change) => 'scene' in change || 'problems' in change)).toEqual([]);
});

test('problems follow the edits, with a place and no prefix', async () => {
  const { edit, simulate, opened } = await openStudio(writeScene(LANDING));
  const { problems } = await edit(({ objects }) => Object.assign(objects[1], at(0, 0.05, 0)));
  expect(problems).toMatchObject([
    { severity: 'error', object: 'cube', message: expect.stringMatching(/^it crosses/) },
  ]);
  expect(problems[0].place[1]).toBeCloseTo(-0.05);
  expect((await simulate()).failure).toMatch(/^The scene cannot be simulated: in "cube", it crosses the ground/);

  const renamed = await edit(({ objects }) => Object.assign(objects[1], { name: 'die' }));
  expect(renamed.problems).toMatchObject([{ object: 'die' }]);
  expect((await edit(opened.document.value)).problems).toEqual([]);
});

test('a pinned vertex that the mesh lacks is found, although it changes no physics', async () => {
  const { edit } = await openStudio(writeScene({ objects: [sheet({ pins: [{ select: { vertices: [4, 0, 4] } }] })] }));
  const { scene, problems } = await edit(({ objects }) => objects[0].pins[0].select.vertices.push(25));
  expect(scene.objects[0].pins).toEqual([Uint32Array.of(0, 4)]);
  expect(problems[0].message).toContain('out of range');
});

test('an invalid scene opens for editing, and an invalid edit keeps the last scene', async () => {
  const { edit, opened } = await openStudio(writeScene({ objects: [sheet({ material: { friction: -1 } })] }));
  const problems = [{ severity: 'error', object: 'sheet', message: 'material.friction must be at least 0, not -1' }];
  expect(opened).toMatchObject({ document: { author: null }, scene: null, problems });
  const { scene } = await edit(({ objects }) => delete objects[0].material);
  expect(await edit(opened.document.value)).toMatchObject({ scene, problems });
});

test('a mesh that has moved is left out until it is located', async () => {
  const file = writeScene({ objects: [flag, cube(at(0, 1, 0)), floor] }, { 'found.obj': TRIANGLE });
  const { call, edit, opened } = await openStudio(file);
  expect(namesIn(opened.scene)).toEqual(['cube', 'floor']);
  expect(opened.problems).toMatchObject([{ severity: 'error', object: 'flag', missingFile: 'flag.obj' }]);

  const locate = ({ objects }) => Object.assign(objects[0].geometry, { file: 'found.obj' });
  await expect(edit(locate)).rejects.toThrow('found.obj has not been imported');
  expect(await call('admitMesh', { path: join(dirname(file), 'found.obj') })).toMatchObject({
    file: 'found.obj',
    title: 'found',
    meshes: [{ name: 'found', vertices: 3, faces: 1, tets: 0 }],
  });
  const { scene, problems } = await edit(locate);
  expect([namesIn(scene), problems]).toEqual([['flag', 'cube', 'floor'], []]);
});

test('a glTF collider is previewed at any frame, at the rate that the scene has now', async () => {
  const gltf = new GltfBuilder();
  const animations = [gltf.animation('Rise', 0, 'translation', [0, 1], [0, 0, 0, 0, 4, 0])];
  const files = { 'a.glb': gltf.glb({ meshes: [gltf.triangle()], nodes: [{ mesh: 0 }], animations }) };
  const objects = [{ name: 'it', type: 'collider', geometry: { file: 'a.glb' } }];
  const { call, edit } = await openStudio(writeScene({ time: { fps: 4 }, objects }, files));
  const heightAt = async (frame) => (await call('sequenceShapes', { frame }))[0].positions[1];
  expect([await heightAt(2), await call('animationNames', { file: 'a.glb' })]).toEqual([1, ['Rise']]);
  await edit({ version: 1, time: { fps: 8, start: 0 }, objects });
  expect(await heightAt(3)).toBe(1.5);
});

test('a file that is no mesh is not admitted, even for a disabled object in a group', async () => {
  const file = writeScene({ objects: [] }, { 'notes.txt': 'x' });
  const { call, edit } = await openStudio(file);
  await expect(call('admitMesh', { path: join(dirname(file), 'notes.txt') })).rejects.toThrow('notes.txt');
  const children = [sheet({ enabled: false, geometry: { file: 'notes.txt' } })];
  await expect(edit({ objects: [{ name: 'g', type: 'group', children }] })).rejects.toThrow('has not been imported');
});

test('a mesh file is read again when it changes on disk', async () => {
  const file = writeScene({ objects: [flag] }, { 'flag.obj': TRIANGLE, 'other.obj': `${TRIANGLE}v 1 0 1\nf 3 2 4\n` });
  const { until, opened } = await openStudio(file);
  renameSync(join(dirname(file), 'other.obj'), join(dirname(file), 'flag.obj'));
  const [body] = (await until(({ scene }) => scene !== opened.scene)).scene.objects;
  expect([body.vertexCount, body.triangles.length]).toEqual([4, 6]);
  expect(body.topology).not.toBe(opened.scene.objects[0].topology);
});

test('a mesh is read again when the file beside it appears or changes', async () => {
  const nodes = '5\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n5 1 1 1\n';
  const file = writeScene({ objects: [cube({ geometry: { file: 'toy.node' } })] }, { 'toy.node': nodes });
  const { until, opened } = await openStudio(file);
  expect(opened.problems[0].message).toContain('needs toy.ele beside it');
  for (const [count, tets] of ['1\n1 1 2 3 4\n', '2\n1 1 2 3 4\n2 2 3 4 5\n'].entries()) {
    writeFileSync(join(dirname(file), 'toy.ele'), tets);
    await until(({ scene }) => scene.objects[0]?.tets.length === 4 * (count + 1));
  }
});

test('a sequence is offered with one of its files, watched, and rebased by Save As', async () => {
  const wire = 'v 0 5 0\nv 1 5 0\nl 1 2\n';
  const rope = { name: 'rope', type: 'collider', geometry: { file: 'gone#.obj' } };
  const file = writeScene({ time: { end: 3 }, objects: [rope, sheet()] }, { 'rope1.obj': wire, 'rope2.obj': wire });
  const beside = (name) => join(dirname(file), name);
  const { call, edit, until, opened } = await openStudio(file);
  expect(opened.problems).toMatchObject([{ missingFile: 'gone#.obj' }]);

  const { sequence } = await call('admitMesh', { path: beside('rope2.obj') });
  expect(sequence).toEqual({ file: 'rope#.obj', title: 'rope', first: 1, last: 2 });
  expect(await call('meshNames', { file: sequence.file })).toEqual(['rope1']);
  const { scene, problems } = await edit(({ objects }) => Object.assign(objects[0].geometry, { file: sequence.file }));
  expect([scene.objects[0].segments, problems[0].severity]).toEqual([Uint32Array.of(0, 1), 'note']);

  writeFileSync(beside('rope3.obj'), wire.replace('v 1 5', 'v 1 6'));
  await until(({ problems }) => problems.length === 0);
  const shapes = await Promise.all([2, 3, 9].map((frame) => call('sequenceShapes', { frame })));
  expect(shapes).toEqual([5, 6, 6].map((y) => [{ name: 'rope', positions: Float32Array.of(0, 5, 0, 1, y, 0) }]));
  mkdirSync(beside('other'));
  await call('save', { path: beside('other/b.pliant.json') });
  expect(readFileSync(beside('other/b.pliant.json'), 'utf8')).toContain('"../rope#.obj"');
});

test('a solid from a file shows all its vertices and tets', async () => {
  const file = writeScene({ objects: [cube({ geometry: { file: 'a.msh' } })] }, { 'a.msh': SPLIT_TET });
  const [body] = (await openStudio(file)).opened.scene.objects;
  expect([body.vertexCount, body.tets.length, body.triangles.length]).toEqual([5, 16, 12]);
});

test('refuses an edit of the wrong shape or size, and keeps the document', async () => {
  const file = writeScene(LANDING);
  const { send, call, studio, opened } = await openStudio(file);
  const cyclic = { objects: [] };
  cyclic.objects.push(cyclic);
  let deep = floor;
  for (let depth = 0; depth < 200; depth++) deep = { name: `${depth}`, type: 'group', children: [deep] };
  const refused = [
    [null, 'tree'],
    [{ objects: {} }, 'tree'],
    [{ objects: [null] }, 'tree'],
    [{ objects: [floor, floor] }, 'unique'],
    [{ objects: [{ name: 'a', type: 'constructor' }] }, 'known types'],
    [{ objects: [{ name: 'a', type: 'group', children: null }] }, 'tree'],
    [{ objects: [deep] }, 'over the limit of 256'],
    [cyclic, 'JSON'],
    [{ objects: [], note: 'x'.repeat(9e6) }, 'larger'],
  ];
  for (const [document, why] of refused) await expect(send(document)).rejects.toThrow(why);
  expect(studio.store.state.document).toBe(opened.document);
  writeFileSync(file, '');
  await call('save', { overwrite: true });
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(opened.document.value);
});
