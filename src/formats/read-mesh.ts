import { InputError } from '../scene/input-error.ts';
import { LimitError } from '../scene/limits.ts';
import { MESH_ENDINGS, type Mesh } from '../scene/mesh.ts';
import { checkMeshes } from '../scene/mesh-size.ts';
import type { ByteSource, ReadSibling } from './bytes.ts';
import { gltfSiblings } from './gltf/read.ts';
import { readGmsh } from './gmsh/read.ts';
import { readMedit } from './medit/read.ts';
import { firstMeshes, firstWholeMesh } from './moving/read.ts';
import { splitFileName } from './names.ts';
import { checkObjSize } from './obj/census.ts';
import { readObjObjects, readWholeObj } from './obj/read.ts';
import { readPly } from './ply/read.ts';
import { readStlSolids, readWholeStl } from './stl/read.ts';
import { otherOfPair, readTetGen } from './tetgen/read.ts';
import { readVtk } from './vtk/read.ts';

interface MeshFormat {
  objects(bytes: Uint8Array, fileName: string, sibling: ReadSibling): Mesh[];
  whole(bytes: Uint8Array, fileName: string, sibling: ReadSibling): Mesh;
  /** For a format that announces no counts: refuses a file that is past a limit, without holding it. */
  census?(source: ByteSource, fileName: string): void;
  /** Every name that reading may ask `sibling` for. The app watches these files too. */
  siblings?(fileName: string, content: () => Uint8Array): string[];
}

export const NO_SIBLINGS: ReadSibling = (name) => {
  throw new InputError(`${name}: there is no such file`);
};

const singleMesh = (whole: MeshFormat['whole']): MeshFormat => ({ objects: (...file) => [whole(...file)], whole });

const OBJ: MeshFormat = { objects: readObjObjects, whole: readWholeObj, census: checkObjSize };
const TETGEN: MeshFormat = { ...singleMesh(readTetGen), siblings: (fileName) => [otherOfPair(fileName)] };

const FORMATS: Record<string, MeshFormat> = {
  '.obj': OBJ,
  '.abc': { objects: firstMeshes, whole: firstWholeMesh },
  '.glb': { objects: firstMeshes, whole: firstWholeMesh, siblings: gltfSiblings },
  '.gltf': { objects: firstMeshes, whole: firstWholeMesh, siblings: gltfSiblings },
  '.seg': OBJ,
  '.ply': singleMesh(readPly),
  '.stl': { objects: readStlSolids, whole: readWholeStl },
  '.msh': singleMesh(readGmsh),
  '.node': TETGEN,
  '.ele': TETGEN,
  '.mesh': singleMesh(readMedit),
  '.vtk': singleMesh(readVtk),
};

/** A smaller file costs little to read, whatever it holds. */
const LARGE_FILE_BYTES = 16 * 2 ** 20;
const HEAD_BYTES = 2 ** 20;

/** The whole of a mesh file. A large one is refused before that, if its head or a census puts it past a limit. */
export function meshBytes(source: ByteSource, fileName: string, sibling: ReadSibling): Uint8Array {
  const { census, whole } = formatOf(fileName);
  if (source.size >= LARGE_FILE_BYTES) {
    try {
      if (census) census(source, fileName);
      else whole(source.read(0, HEAD_BYTES), fileName, sibling);
    } catch (error) {
      // The head alone is bound to be incomplete.
      if (error instanceof LimitError || !(error instanceof InputError)) throw error;
    }
  }
  return source.read(0, source.size);
}

/** The objects of a mesh file, each with a name of its own. The ending of `fileName` picks the format. */
export function readMeshes(bytes: Uint8Array, fileName: string, sibling: ReadSibling = NO_SIBLINGS): Mesh[] {
  const meshes = formatOf(fileName).objects(bytes, fileName, sibling);
  checkMeshes(meshes, fileName);
  return meshes;
}

/** All that a mesh file holds as one mesh, in the file's vertex order. */
export function readWholeMesh(bytes: Uint8Array, fileName: string, sibling: ReadSibling = NO_SIBLINGS): Mesh {
  const mesh = formatOf(fileName).whole(bytes, fileName, sibling);
  checkMeshes([mesh], fileName);
  return mesh;
}

/** The files that a mesh file needs, relative to its folder. `content` is called only if the name does not tell. */
export function siblingNames(fileName: string, content: () => Uint8Array): string[] {
  return FORMATS[splitFileName(fileName).ending]?.siblings?.(fileName, content) ?? [];
}

function formatOf(fileName: string): MeshFormat {
  const { ending } = splitFileName(fileName);
  if (ending in FORMATS) return FORMATS[ending];
  const cause = ending ? `${ending} files are not supported as geometry` : 'the name has no ending to tell its format';
  throw new InputError(`${fileName}: ${cause}. Save it as one of ${MESH_ENDINGS.join(', ')}.`);
}
