import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStudio, privateUserCache } from '../../jobs/studio/testing/open-studio.ts';
import { sheet } from '../../jobs/testing/scenes.ts';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { ServedFolder } from '../serve/served-folder.ts';
import { hostHandlers } from './handlers.ts';

const TRIANGLE = 'v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n';
const naming = (file: string) => ({ version: 1, objects: [sheet({ geometry: { file } })] });

/** An empty scene in a served folder, beside which lies a mesh that no browser may reach. */
async function serving() {
  privateUserCache();
  const outside = temporaryFolder();
  const inside = (name: string) => join(outside, 'served', name);
  mkdirSync(inside(''));
  writeFileSync(join(outside, 'private.obj'), TRIANGLE);
  writeFileSync(inside('shot.pliant.json'), '{ "version": 1, "objects": [] }');
  const folder = await ServedFolder.at(inside(''));
  const permit = (path: string) => folder.permit(path);
  const app = await openStudio(inside('shot.pliant.json'), {}, undefined, (studio) =>
    hostHandlers(studio, { read: permit, write: permit, confinement: folder }),
  );
  return { ...app, outside, inside };
}

test('no request reaches outside the served folder, by its path or through a link', async () => {
  const { call, outside, inside } = await serving();
  symlinkSync(outside, inside('link'));
  const requests = (folder: string) => ({
    openFile: { path: `${folder}/a.json` },
    save: { path: `${folder}/a.json` },
    admitMesh: { path: `${folder}/private.obj` },
    openWedge: { path: `${folder}/summary.json` },
    readTarget: { path: `${folder}/private.obj` },
    fit: { path: `${folder}/private.obj`, parameters: ['a'] },
    export: { path: `${folder}/a`, format: 'alembic', objects: ['a'], firstFrame: 1, lastFrame: 1 },
    saveVideo: { path: `${folder}/a`, format: 'webm', offset: 0, base64: '', isLast: true },
  });
  for (const [name, args] of ['..', outside, 'link'].flatMap((folder) => Object.entries(requests(folder))))
    await expect(call(name, args), name).rejects.toThrow('outside the folder');
  expect(readdirSync(outside).sort()).toEqual(['private.obj', 'served']);

  symlinkSync(join(outside, 'private.obj'), inside('frame.1.obj'));
  await expect(call('readTarget', { path: 'frame.#.obj' })).rejects.toThrow('outside the folder');
});

test('a page cannot make the scene name a file that it may not read', async () => {
  const { call, send, edit, inside } = await serving();
  await expect(send(naming('../private.obj'))).rejects.toThrow('has not been imported');
  await expect(call('meshNames', { file: '../private.obj' })).rejects.toThrow('has not been imported');

  // An export or an upload can make these files.
  writeFileSync(inside('..\\private.obj'), TRIANGLE);
  await expect(call('admitMesh', { path: '..\\private.obj' })).rejects.toThrow(/backslash|outside/);
  await expect(send(naming('../private.obj'))).rejects.toThrow('has not been imported');
  writeFileSync(inside('scene.gltf'), JSON.stringify(naming('../private.obj')));
  await expect(call('openFile', { path: 'scene.gltf' })).rejects.toThrow('must end in');

  const inherited = sheet({ geometry: JSON.parse('{ "__proto__": { "file": "../private.obj" } }') });
  expect((await edit({ version: 1, objects: [inherited] })).scene.objects).toEqual([]);
});

test('an edit that is nested too deeply to be opened again is refused', async () => {
  const { send } = await serving();
  const remarks = JSON.parse('['.repeat(300) + ']'.repeat(300));
  await expect(send({ version: 1, objects: [], remarks })).rejects.toThrow('levels of nesting');
});

test('a scene from a newer version is neither edited, simulated nor saved over', async () => {
  const { call, settled, inside } = await serving();
  const text = '{ "version": 99, "objects": [] }';
  writeFileSync(inside('new.pliant.json'), text);
  await call('openFile', { path: 'new.pliant.json' });
  const { source, problems } = await settled();
  expect(problems[0].message).toContain('version 99');
  await expect(call('edit', { sourceId: source.id, author: 'a', document: naming('') })).rejects.toThrow('No scene');
  await expect(call('simulate', { fresh: true })).rejects.toThrow('No scene');
  await expect(call('save', { overwrite: true })).rejects.toThrow('No scene');
  expect(readFileSync(inside('new.pliant.json'), 'utf8')).toBe(text);
  expect(readdirSync(inside('')).sort()).toEqual(['new.pliant.json', 'shot.pliant.json']);
});
