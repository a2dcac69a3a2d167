import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect } from 'playwright/test';
import { inspect } from '../command-line.ts';
import { StudioPage } from '../studio-page.ts';
import { type Outside, ROOT, test } from './outside.ts';

const pliantIn = ({ folder }: Outside): string => join(folder, 'node_modules', '.bin', 'pliant');

async function install({ folder, run }: Outside, source: string): Promise<void> {
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source]);
}

async function exportsDrape(outside: Outside, frames: number, ...options: string[]): Promise<void> {
  await outside.run(pliantIn(outside), ['sim', 'drape', '--out', 'drape.abc', ...options]);
  expect(inspect(join(outside.folder, 'drape.abc'))).toMatchObject([{ name: 'sheet', vertices: 49 * 49, frames }]);
}

/** Serves the drape, and sees the page show its cache. Resolves with what the command said. */
async function servesDrape(outside: Outside, studio: StudioPage, args: string[]): Promise<string> {
  const server = spawn(pliantIn(outside), args, { cwd: outside.folder, env: outside.env });
  const closed = once(server, 'close');
  const said = server.stderr.toArray().then((parts) => parts.join(''));
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), closed.then(() => [''])]);
    if (!url) throw new Error(await said);
    await studio.page.goto(url);
    await expect(studio.row('sheet')).toBeVisible();
    await studio.goTo(3);
    expect(studio.errors).toEqual([]);
    await studio.page.goto('about:blank');
  } finally {
    server.kill();
    await closed;
  }
  return said;
}

test('from npm pack', async ({ outside, page }) => {
  const { folder, env, run } = outside;
  const [{ filename }] = JSON.parse((await run('npm', ['pack', '--json', '--pack-destination', folder], ROOT)).stdout);
  await install(outside, `./${filename}`);
  await exportsDrape(outside, 48);
  await servesDrape(outside, new StudioPage(page), ['serve', 'drape']);

  await test.step('without Electron, the app opens in a browser', async () => {
    delete env.ELECTRON_OVERRIDE_DIST_PATH;
    const said = await servesDrape(outside, new StudioPage(page), ['drape']);
    expect(said).toContain('Serving the same interface to a browser instead');
  });

  await test.step('the GPU back end works, or says what it lacks, as doctor foretells', async () => {
    const [cpu, gpu] = JSON.parse((await run(pliantIn(outside), ['doctor', '--json'])).stdout).backends;
    expect([cpu, gpu]).toMatchObject([{ backend: 'cpu', works: true }, { backend: 'gpu' }]);
    const args = ['sim', 'drape', '--backend', 'gpu', '--set', 'time.end=2', '--set', 'detail=0.1', '--json'];
    const ran = run(pliantIn(outside), args);
    if (gpu.works) expect(JSON.parse((await ran).stdout)).toMatchObject({ backend: 'gpu', frames: 2 });
    else await expect(ran).rejects.toThrow('found no adapter');
  });

  await test.step('the library runs, and its types need nothing else', async () => {
    copyFileSync(join(ROOT, 'examples', 'drop.js'), join(folder, 'drop.js'));
    await run('node', ['drop.js']);
    expect(inspect(join(folder, 'drop.abc'))).toMatchObject([{ name: 'sheet', vertices: 81 }]);

    const misuse = "// @ts-expect-error\nshot.simulate({ backend: 'cuda' });\n// @ts-expect-error\nload(scene);\n";
    writeFileSync(join(folder, 'typed.ts'), readFileSync(join(folder, 'drop.js'), 'utf8') + misuse);
    const tsc = join(ROOT, 'node_modules', '.bin', 'tsc');
    await run(tsc, ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'typed.ts']);
    expect(existsSync(join(folder, 'node_modules/pliant/out/node/scene.schema.json'))).toBe(true);
  });
});

test('from a git address', async ({ outside, page }) => {
  // A repository of the files as they are now, committed or not.
  const repository = join(outside.folder, 'pliant.git');
  const git = (...args: string[]) => outside.run('git', ['--git-dir', repository, '--work-tree', ROOT, ...args], ROOT);
  await outside.run('git', ['init', '--bare', repository]);
  await git('add', '--all');
  await git('-c', 'user.name=check', '-c', 'user.email=check@localhost', 'commit', '--message', 'Check');

  await install(outside, `git+${pathToFileURL(repository)}`);
  await exportsDrape(outside, 3, '--set', 'time.end=3');
  await servesDrape(outside, new StudioPage(page), ['serve', 'drape']);
});
