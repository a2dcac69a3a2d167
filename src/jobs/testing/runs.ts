import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { openTakes } from '../../cache/take.ts';
import type { Shot } from '../shot/shot.ts';
import { type SimulateOptions, simulate } from '../simulate.ts';

export async function run(shot: Shot, options: SimulateOptions = {}) {
  const said: string[] = [];
  const result = await simulate(shot, { backend: 'cpu', threads: 1, onMessage: (text) => said.push(text), ...options });
  return { ...result, steps: result.report.steps, said: said.join('\n') };
}

export const currentTake = async (shot: Shot) => (await openTakes(shot.cacheFolder))[0];

export async function statesOf(shot: Shot) {
  const take = await currentTake(shot);
  const { start, end } = shot.scene.time;
  return Promise.all(Array.from({ length: end - start + 1 }, (_, index) => take.state(start + index)));
}

/** Every file under a folder with its bytes, to show that nothing was touched. */
export function contentsOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => [name, statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), 'hex')]);
}

/** Rewrites the header of a cache file as another release would have written it. */
export function editHeader(path: string, edit: (header: { version: number; info: { solver?: number } }) => void) {
  const bytes = readFileSync(path);
  const end = 16 + bytes.readUInt32LE(8);
  const header = JSON.parse(bytes.toString('utf8', 16, end));
  edit(header);
  const json = Buffer.from(JSON.stringify(header));
  bytes.writeUInt32LE(json.length, 8);
  bytes.writeUInt32LE(crc32(json), 12);
  writeFileSync(path, Buffer.concat([bytes.subarray(0, 16), json, bytes.subarray(end)]));
}
