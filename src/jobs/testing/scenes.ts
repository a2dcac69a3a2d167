import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CacheWriter } from '../../cache/writer.ts';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { encodeMemory, freshMemory } from '../../sim/solver/memory.ts';
import { loadShot } from '../load.ts';
import type { Shot } from '../shot/shot.ts';

export const floor = { name: 'floor', type: 'ground' };

export const sheet = (rest = {}) => ({
  name: 'sheet',
  type: 'cloth',
  geometry: { primitive: 'grid', size: 0.4, segments: 4 },
  ...rest,
});

export const cube = (rest = {}) => ({
  name: 'cube',
  type: 'solid',
  geometry: { primitive: 'box', size: 0.2, segments: 2 },
  ...rest,
});

export const at = (x: number, y: number, z: number) => ({ transform: { position: [x, y, z] } });

/** A sheet that lands on a cube that lands on the floor, within a few frames. */
export const LANDING = {
  time: { end: 6, substeps: 2 },
  objects: [sheet(at(0.01, 0.23, 0.02)), cube(at(0, 0.11, 0)), floor],
};

/** Writes a scene, and the files that it names, into a folder of its own. */
export function writeScene(scene: object, files: Record<string, string> = {}): string {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const file = join(folder, 'shot.pliant.json');
  writeFileSync(file, JSON.stringify({ version: 1, ...scene }));
  return file;
}

export const shotOf = (scene: object, files?: Record<string, string>) => loadShot(writeScene(scene, files));

/** Fills the cache without the solver: each frame is the start, as `pose` changes it. */
export async function cachePoses(shot: Shot, pose: (positions: Float64Array, frame: number) => void = () => {}) {
  const { start, end, fps } = shot.scene.time;
  const bodies = shot.objects.map(({ name, body }) => ({ name, vertices: body.positions.length / 3 }));
  const info = { key: shot.cacheKey, fps, bodies, device: { backend: 'cpu', adapter: 'test', threads: 1 } as const };
  const stateAt = (frame: number) => {
    const positions = Float64Array.from(shot.input.bodies.flatMap((body) => [...body.positions]));
    pose(positions, frame);
    const solverMemory = encodeMemory(freshMemory(bodies.length, positions.length / 3));
    return { step: 0, positions, velocities: positions.map((x) => 2 * x), solverMemory };
  };
  const writer = await CacheWriter.open(shot.cacheFolder);
  const take = await writer.startTake({ ...info, frame: start }, stateAt(start));
  for (let frame = start + 1; frame <= end; frame++) await writer.append(take, { ...info, frame }, stateAt(frame));
  await writer.close();
}

/** Gmsh text for tets given by vertex numbers from 0. */
export function gmsh(points: number[][], tets: number[][]): string {
  const nodes = points.map((point, i) => `${i + 1} ${point.join(' ')}`);
  const elements = tets.map((tet, i) => `${i + 1} 4 0 ${tet.map((vertex) => vertex + 1).join(' ')}`);
  const section = (name: string, lines: string[]) => [`$${name}`, lines.length, ...lines, `$End${name}`];
  return [
    '$MeshFormat',
    '2.2 0 8',
    '$EndMeshFormat',
    ...section('Nodes', nodes),
    ...section('Elements', elements),
    '',
  ].join('\n');
}

/** One tet split in four around a vertex inside it, which comes first in the file. */
export const SPLIT_TET = gmsh(
  [
    [0.2, 0.2, 0.2],
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  [
    [0, 2, 3, 4],
    [1, 0, 3, 4],
    [1, 2, 0, 4],
    [1, 2, 3, 0],
  ],
);
