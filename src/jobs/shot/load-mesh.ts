import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { meshBytes, readMeshes, readWholeMesh } from '../../formats/read-mesh.ts';
import { counted } from '../../scene/counted.ts';
import { InputError } from '../../scene/input-error.ts';
import { checkLimit, megabytes } from '../../scene/limits.ts';
import { type Mesh, mayMove } from '../../scene/mesh.ts';
import { primitiveMesh } from '../../scene/primitives/primitive.ts';
import type { Clock } from '../../scene/resolve-motion.ts';
import type { FileGeometry } from '../../scene/schema/geometry.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { meshPath } from '../draft.ts';
import { withInput } from '../read-input.ts';
import { framePath, framesOf, namesSequence } from '../sequence.ts';
import { siblingsOf } from '../siblings.ts';
import { loadMoving } from './load-moving.ts';
import { noSuchMesh } from './no-such-mesh.ts';
import type { Note } from './note.ts';
import { bake, play, type Timing, trackThrough } from './playback.ts';

export interface LoadedMesh {
  /** At the start frame. */
  mesh: Mesh;
  /** Of an animation, its shapes after that: one for each frame, unless there is a `timing`. */
  later: Float64Array[];
  timing?: Timing;
  notes?: Note[];
}

/** An object's mesh in its own space. `folder` is that of the scene file. */
export async function loadMesh({ type, geometry }: MeshObject, folder: string, clock: Clock): Promise<LoadedMesh> {
  if (geometry.primitive) return { mesh: primitiveMesh(geometry, type === 'solid'), later: [] };

  const path = meshPath(folder, geometry.file);
  const loaded = await loadFile(path, geometry, clock, type === 'collider');
  return { ...loaded, mesh: usableAs(type, loaded.mesh, path) };
}

async function loadFile(path: string, geometry: FileGeometry, clock: Clock, follows: boolean): Promise<LoadedMesh> {
  const isSequence = namesSequence(path);
  if (!isSequence && mayMove(path)) return loadMoving(path, geometry, clock, follows);
  if (geometry.animation !== undefined)
    throw new InputError(`${path}: only a glTF or Alembic file takes geometry.animation. Remove it`);
  if (!isSequence) return { mesh: await readMesh(path, geometry.object), later: [] };
  if (!follows) throw new InputError(`${path}: only a collider can follow a sequence. Name the file of one frame`);
  if (geometry.startFrame === undefined && !geometry.loop) return readSequence(path, geometry, clock.start);

  const [first = clock.start] = framesOf(path);
  const { mesh, later } = await readSequence(path, geometry, first);
  const playback = play(trackThrough([mesh.positions, ...later], first, clock.fps), geometry, clock);
  return { mesh: { ...mesh, positions: playback.positionsAt(0) }, ...bake(playback, path), notes: playback.notes };
}

async function readSequence(pattern: string, geometry: FileGeometry, start: number): Promise<LoadedMesh> {
  const [first, ...others] = filesFrom(pattern, start);
  const mesh = await readMesh(first, geometry.object);
  checkLimit('shapes', others.length, `${pattern}: it has`);
  checkLimit('animationMB', megabytes(others.length * mesh.positions.byteLength), `${pattern}: it has`);
  const later: Float64Array[] = [];
  for (const file of others) {
    // Reading does not yield, and Ctrl-C should be heard between files.
    await setImmediate();
    const { positions } = await readMesh(file, geometry.object);
    if (positions.length !== mesh.positions.length) {
      throw new InputError(
        `${file} has ${counted(positions.length / 3, 'vertex', 'vertices')}, but ${basename(first)} has ` +
          `${mesh.positions.length / 3}. Every frame of a sequence must have the same vertices`,
      );
    }
    later.push(positions);
  }
  return { mesh, later };
}

/** It takes no account of the end frame, so that a longer shot keeps its cache. */
function filesFrom(pattern: string, start: number): string[] {
  const all = framesOf(pattern);
  const nameOf = (frame: number): string => basename(framePath(pattern, frame));
  if (all.length === 0) throw new InputError(`${pattern}: there is no file of this sequence, such as ${nameOf(start)}`);
  if (!all.includes(start)) {
    throw new InputError(
      `${pattern}: the start frame is ${start}, but there is no ${nameOf(start)}. ` +
        `The files go from ${all[0]} to ${all.at(-1)}. Change time.start, or renumber them`,
    );
  }
  const frames = all.slice(all.indexOf(start));
  const gap = frames.findIndex((frame, index) => frame !== start + index);
  if (gap >= 0) {
    throw new InputError(
      `${pattern}: the sequence has a gap. ${nameOf(start + gap)} is missing, and it goes on with ${nameOf(frames[gap])}`,
    );
  }
  return frames.map((frame) => framePath(pattern, frame));
}

function usableAs(type: MeshObject['type'], mesh: Mesh, path: string): Mesh {
  if (mesh.tets?.length) return mesh;
  if (mesh.faceSizes.length === 0 && type !== 'collider') throw new InputError(`${path} has no faces`);
  return { ...mesh, tets: undefined };
}

export async function readMesh(path: string, name: string | undefined): Promise<Mesh> {
  const bytes = withInput(path, (source) => meshBytes(source, path, siblingsOf(path)));
  if (name === undefined) return readWholeMesh(bytes, path, siblingsOf(path));
  const meshes = readMeshes(bytes, path, siblingsOf(path));
  const mesh = meshes.find((candidate) => candidate.name === name);
  if (mesh) return mesh;
  throw noSuchMesh(path, name, meshes);
}
