import { concatenate, joinMeshes } from '../../formats/moving/join-meshes.ts';
import { type MovingMesh, NO_ANIMATION } from '../../formats/moving/moving-file.ts';
import { readMovingFile } from '../../formats/moving/read.ts';
import { splitFileName } from '../../formats/names.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Mesh } from '../../scene/mesh.ts';
import { checkMeshes } from '../../scene/mesh-size.ts';
import type { Clock } from '../../scene/resolve-motion.ts';
import type { FileGeometry } from '../../scene/schema/geometry.ts';
import { withInput } from '../read-input.ts';
import { siblingsOf } from '../siblings.ts';
import type { LoadedMesh } from './load-mesh.ts';
import { noSuchMesh } from './no-such-mesh.ts';
import { bake, play, type Track } from './playback.ts';

/** An Alembic or glTF file at the start of the shot, and if it `follows` its animation, after that too. */
export function loadMoving(path: string, geometry: FileGeometry, clock: Clock, follows: boolean): LoadedMesh {
  return withInput(path, (source) => {
    const { meshes: all, span } = readMovingFile(source, path, siblingsOf(path), geometry.animation);
    if (all.length === 0)
      throw new InputError(`${path} holds no mesh. Convert what it has to polygons, and export it again`);
    const meshes = geometry.object === undefined ? all : named(all, geometry.object, path);
    const name = geometry.object ?? splitFileName(path).stem;
    const meshAt = (time: number): Mesh => {
      const parts = meshes.map((mesh) => mesh.meshAt(time));
      checkMeshes(parts, path);
      return joinMeshes(name, parts);
    };
    if (!span) return { mesh: meshAt(0), later: [] };

    const track: Track = {
      span,
      keys: () => meshes.flatMap((mesh) => mesh.keys()),
      positionsAt: (time) =>
        concatenate(
          Float64Array,
          meshes.map((mesh) => mesh.positionsAt(time)),
        ),
    };
    if (!follows || geometry.animation === NO_ANIMATION || track.keys().length === 0)
      return { mesh: meshAt(play(track, { startFrame: geometry.startFrame }, clock).fileTime(0)), later: [] };
    const playback = play(track, geometry, clock);
    const mesh = { ...meshAt(playback.fileTime(0)), positions: playback.positionsAt(0) };
    return { mesh, ...bake(playback, path), notes: playback.notes };
  });
}

/** The mesh of that name, or else all that are at or under the path, or under a transform of that name. */
function named(meshes: MovingMesh[], name: string, path: string): MovingMesh[] {
  const own = meshes.filter((mesh) => mesh.name === name);
  const isUnder = (mesh: MovingMesh): boolean =>
    name.startsWith('/') ? `${mesh.path}/`.startsWith(`${name}/`) : mesh.path.includes(`/${name}/`);
  const found = own.length > 0 ? own : meshes.filter(isUnder);
  if (found.length === 0) throw noSuchMesh(path, name, meshes);
  return found;
}
