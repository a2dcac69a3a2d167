import type { Mesh } from '../../scene/mesh.ts';
import { safeNames, splitFileName } from '../names.ts';
import { NO_UV, type ObjFile, parseObj } from './parse.ts';

/** The stretch of the file from one `o` line to the next. */
interface Section {
  name: string;
  vertices: [start: number, end: number];
  faces: [start: number, end: number];
  segmentEnds: number[];
  points: number[];
  stitches: [start: number, end: number];
}

const LEADING = { name: '', firstVertex: 0, firstFace: 0, firstEnd: 0, firstPoint: 0, firstStitch: 0 };

/** One mesh for each `o`, of the vertices that its elements use and the loose ones listed under it, in the file's order. */
export function readObjObjects(bytes: Uint8Array, fileName: string): Mesh[] {
  const file = parseObj(bytes, fileName);
  const sections = splitIntoSections(file, splitFileName(fileName).stem);
  const isUsed = new Uint8Array(file.positions.length / 3);
  for (const list of [file.cornerVertices, file.segmentEnds, file.points, file.stitchVertices])
    for (const vertex of list) isUsed[vertex] = 1;
  const numbers = renumberingFor(file);
  const meshes = sections
    .map((section) => extractMesh(file, section, isUsed, numbers))
    .filter((mesh) => mesh.positions.length > 0);
  const names = safeNames(meshes.map((mesh) => mesh.name));
  return meshes.map((mesh, i) => ({ ...mesh, name: names[i] }));
}

/** All objects as one mesh, with every vertex in the file's order. */
export function readWholeObj(bytes: Uint8Array, fileName: string): Mesh {
  const file = parseObj(bytes, fileName);
  const [whole] = splitIntoSections({ ...file, objects: [] }, splitFileName(fileName).stem);
  return extractMesh(file, whole, new Uint8Array(file.positions.length / 3), renumberingFor(file));
}

function splitIntoSections(file: ObjFile, defaultName: string): Section[] {
  // Vertices and lines ahead of the first `o` belong to it. Faces ahead of it make an object of their own.
  const hasLeadingFaces = file.objects[0]?.firstFace !== 0;
  const starts = hasLeadingFaces ? [LEADING, ...file.objects] : file.objects;
  return starts.map((start, i) => ({
    name: start.name || defaultName,
    vertices: [i === 0 ? 0 : start.firstVertex, starts[i + 1]?.firstVertex ?? file.positions.length / 3],
    faces: [start.firstFace, starts[i + 1]?.firstFace ?? file.memberships.length],
    segmentEnds: file.segmentEnds.slice(i === 0 ? 0 : start.firstEnd, starts[i + 1]?.firstEnd),
    points: file.points.slice(i === 0 ? 0 : start.firstPoint, starts[i + 1]?.firstPoint),
    stitches: [i === 0 ? 0 : start.firstStitch, starts[i + 1]?.firstStitch ?? file.stitchShares.length],
  }));
}

function extractMesh(
  file: ObjFile,
  { name, vertices, faces, segmentEnds, points, stitches }: Section,
  isUsed: Uint8Array,
  numbers: Renumbering,
): Mesh {
  const starts = file.faceStarts.slice(faces[0], faces[1] + 1);
  const ofCorners = (list: number[]): number[] =>
    starts.length === file.faceStarts.length ? list : list.slice(starts[0], starts[starts.length - 1]);
  const loose: number[] = [];
  for (let vertex = vertices[0]; vertex < vertices[1]; vertex++) if (!isUsed[vertex]) loose.push(vertex);
  const corners = ofCorners(file.cornerVertices);
  const sewn = file.stitchVertices.slice(3 * stitches[0], 3 * stitches[1]);
  const others = segmentEnds.concat(sewn, points);
  const { kept, indices } = numbers.compact(others.length > 0 ? corners.concat(others) : corners, loose);
  const mesh: Mesh = {
    name,
    positions: gather(file.positions, kept, 3, new Float64Array(3 * kept.length)),
    faceSizes: new Uint32Array(starts.length - 1).map((_, face) => starts[face + 1] - starts[face]),
    faceVertices: indices.slice(0, corners.length),
  };
  if (segmentEnds.length > 0) mesh.segments = indices.slice(corners.length, corners.length + segmentEnds.length);
  if (points.length > 0) mesh.points = indices.slice(-points.length);
  if (sewn.length > 0) {
    const vertices = indices.subarray(corners.length + segmentEnds.length).slice(0, sewn.length);
    mesh.stitches = { vertices, shares: Float64Array.from(file.stitchShares.slice(...stitches)) };
  }
  const cornerUvs = ofCorners(file.cornerUvs);
  if (cornerUvs.some((uv) => uv !== NO_UV)) mesh.uvs = extractUvs(file, cornerUvs, numbers);
  const faceSets = extractFaceSets(file, faces);
  if (faceSets.length > 0) mesh.faceSets = faceSets;
  return mesh;
}

/** Faces that have no UVs, among others that do, share one at (0, 0). */
function extractUvs(file: ObjFile, cornerUvs: number[], numbers: Renumbering): Mesh['uvs'] {
  const pastLast = file.uvs.length / 2;
  const { kept, indices } = numbers.compact(
    cornerUvs.includes(NO_UV) ? cornerUvs.map((uv) => (uv === NO_UV ? pastLast : uv)) : cornerUvs,
  );
  return {
    values: gather(file.uvs, kept, 2, new Float32Array(2 * kept.length)),
    indices,
  };
}

/** Fills `target` with the rows of `values` that are `kept`. A row past the last is zeros. */
function gather<T extends Float32Array | Float64Array>(
  values: number[],
  kept: Uint32Array,
  width: number,
  target: T,
): T {
  for (let row = 0; row < kept.length; row++)
    for (let i = 0; i < width; i++) target[width * row + i] = values[width * kept[row] + i] ?? 0;
  return target;
}

/** Materials come first, then groups. A material and a group of one name are one set. */
function extractFaceSets(file: ObjFile, [start, end]: Section['faces']): NonNullable<Mesh['faceSets']> {
  const memberships = file.memberships.slice(start, end);
  const sets = new Map<string, number[]>();
  for (const { material } of memberships) if (material && !sets.has(material)) sets.set(material, []);
  const join = (name: string, face: number): void => {
    const faces = sets.get(name);
    if (!faces) sets.set(name, [face]);
    else if (faces.at(-1) !== face) faces.push(face);
  };
  memberships.forEach(({ material, groups }, face) => {
    if (material) join(material, face);
    for (const group of groups) join(group, face);
  });
  return [...sets].map(([name, faces]) => ({ name, faces: Uint32Array.from(faces) }));
}

/** Numbers a part of a list afresh. One table serves all objects, so that each costs only what it uses. */
class Renumbering {
  /** One more than an entry's new number during a call, and zero between calls. */
  private readonly slots: Uint32Array;

  constructor(length: number) {
    this.slots = new Uint32Array(length);
  }

  /** `kept` is the ascending list of the distinct entries of `used` and `extra`, and `indices` is `used` in it. */
  compact(used: number[], extra: number[] = []): { kept: Uint32Array; indices: Uint32Array } {
    const { slots } = this;
    const distinct: number[] = [];
    for (const list of [extra, used])
      for (let i = 0; i < list.length; i++) if (slots[list[i]] === 0) slots[list[i]] = distinct.push(list[i]);
    const kept = new Uint32Array(distinct).sort();
    for (let i = 0; i < kept.length; i++) slots[kept[i]] = i + 1;
    const indices = new Uint32Array(used.length);
    for (let i = 0; i < used.length; i++) indices[i] = slots[used[i]] - 1;
    for (let i = 0; i < kept.length; i++) slots[kept[i]] = 0;
    return { kept, indices };
  }
}

/** It has room for one UV past the last, which stands for none. */
const renumberingFor = ({ positions, uvs }: ObjFile): Renumbering =>
  new Renumbering(Math.max(positions.length / 3, uvs.length / 2 + 1));
