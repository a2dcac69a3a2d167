import type { Mesh } from '../../scene/mesh.ts';
import type { MeshSize } from '../../scene/mesh-size.ts';
import { concatenate } from '../moving/join-meshes.ts';
import type { Accessors } from './accessors.ts';
import type { Container } from './container.ts';
import type { Primitive } from './document.ts';

/** The primitives of a mesh that draw from the same vertices, as one surface at rest. */
export interface Patch extends Pick<Primitive, 'attributes' | 'targets'> {
  mesh: Mesh;
}

type Kind = 'points' | 'segments' | 'faceVertices';

/** By a primitive's mode: how many elements n listed vertices make, and which of them are the corners of element i. */
const MODES: { kind: Kind; count(n: number): number; corners(i: number, n: number): number[] }[] = [
  { kind: 'points', count: (n) => n, corners: (i) => [i] },
  { kind: 'segments', count: (n) => n / 2, corners: (i) => [2 * i, 2 * i + 1] },
  { kind: 'segments', count: (n) => n, corners: (i, n) => [i, (i + 1) % n] },
  { kind: 'segments', count: (n) => n - 1, corners: (i) => [i, i + 1] },
  { kind: 'faceVertices', count: (n) => n / 3, corners: (i) => [3 * i, 3 * i + 1, 3 * i + 2] },
  { kind: 'faceVertices', count: (n) => n - 2, corners: (i) => [i, i + 1 + (i % 2), i + 2 - (i % 2)] },
  { kind: 'faceVertices', count: (n) => n - 2, corners: (i) => [i + 1, i + 2, 0] },
];
const TRIANGLE_STRIP = 5;

function primitivesByPatch(file: Container, index: number): Primitive[][] {
  const groups = new Map<string, Primitive[]>();
  for (const primitive of file.get('meshes', index).primitives) {
    if (primitive.attributes.POSITION === undefined) continue;
    const key = JSON.stringify([Object.entries(primitive.attributes).sort(), primitive.targets]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(primitive);
  }
  return [...groups.values()];
}

/** The size of a mesh by its accessors' counts, before any of them is decoded. */
export function announcedSize(file: Container, index: number): MeshSize {
  const size: MeshSize = { vertices: 0, elements: 0 };
  for (const primitives of primitivesByPatch(file, index)) {
    const { count } = file.get('accessors', primitives[0].attributes.POSITION);
    size.vertices += count;
    for (const { indices, mode } of primitives) {
      const listed = indices === undefined ? count : file.get('accessors', indices).count;
      size.elements += Math.max(Math.floor(MODES[mode].count(listed)), 0);
    }
  }
  return size;
}

/** `materials` has a name for each material. */
export function readPatches(file: Container, accessors: Accessors, index: number, materials: string[]): Patch[] {
  const damaged = (cause: string): never => file.damaged(`meshes[${index}] ${cause}`);
  return primitivesByPatch(file, index).map((primitives) => {
    const [{ attributes, targets }] = primitives;
    const { bufferView, sparse } = file.get('accessors', attributes.POSITION);
    if (bufferView === undefined && !sparse) damaged('has no data for its positions');
    const positions = accessors.read(attributes.POSITION, 'VEC3');
    const count = positions.length / 3;
    const parts: Record<Kind, Uint32Array[]> = { points: [], segments: [], faceVertices: [] };
    const faceSets: Mesh['faceSets'] = [];
    let faces = 0;
    for (const { indices, mode, material } of primitives) {
      const listed =
        indices === undefined ? new Uint32Array(count).map((_, i) => i) : accessors.read(indices, 'SCALAR');
      if (!listed.every((vertex: number) => Number.isInteger(vertex) && vertex >= 0 && vertex < count))
        damaged('uses a vertex that it does not have');
      const corners = assemble(listed, mode) ?? damaged('has an element that lacks a corner');
      const { kind } = MODES[mode];
      parts[kind].push(corners);
      if (kind !== 'faceVertices') continue;
      const added = new Uint32Array(corners.length / 3).map((_, face) => faces + face);
      faces += added.length;
      if (material === undefined) continue;
      const name = materials[material] ?? damaged('uses a material that the file does not have');
      const set = faceSets.find((other) => other.name === name);
      if (set) set.faces = concatenate(Uint32Array, [set.faces, added]);
      else faceSets.push({ name, faces: added });
    }

    const faceVertices = concatenate(Uint32Array, parts.faceVertices);
    const mesh: Mesh = { name: '', positions, faceSizes: new Uint32Array(faces).fill(3), faceVertices };
    for (const kind of ['points', 'segments'] as const)
      if (parts[kind].length > 0) mesh[kind] = concatenate(Uint32Array, parts[kind]);
    if (faceSets.length > 0) mesh.faceSets = faceSets;
    if (attributes.TEXCOORD_0 !== undefined && faces > 0) {
      // glTF's V runs down from the top of the picture.
      const stored = accessors.read(attributes.TEXCOORD_0, 'VEC2', count);
      mesh.uvs = {
        values: new Float32Array(stored).map((value, i) => (i % 2 ? 1 - value : value)),
        indices: faceVertices,
      };
    }
    return { mesh, attributes, targets };
  });
}

function assemble(listed: ArrayLike<number>, mode: number): Uint32Array | undefined {
  const { count, corners } = MODES[mode];
  const elements = count(listed.length);
  if (!Number.isInteger(elements)) return undefined;
  const vertices: number[] = [];
  for (let element = 0; element < elements; element++) {
    const picked = corners(element, listed.length).map((corner) => listed[corner]);
    // A strip repeats a vertex to jump to another place.
    if (mode !== TRIANGLE_STRIP || new Set(picked).size === 3) vertices.push(...picked);
  }
  return Uint32Array.from(vertices);
}
