import type { Mesh } from '../../scene/mesh.ts';
import type { MeshSize } from '../../scene/mesh-size.ts';
import type { AlembicObject, Compound, Property } from './archive-reader.ts';
import * as abc from './schemas.ts';

/** A mesh at one time, in its own space, with counter-clockwise polygons. */
export interface MeshSample extends Mesh {
  velocities?: Float32Array;
}

/** `damaged` reports a fault of this mesh. */
export function readMeshSample(
  object: AlembicObject,
  geometry: Compound,
  time: number,
  damaged: (cause: string) => never,
): MeshSample {
  const positions = readPoints(geometry.property(abc.POSITIONS.name) ?? damaged('has no positions'), time, damaged);
  const faceSizes = integers(geometry, abc.FACE_SIZES.name, time);
  const clockwise = integers(geometry, abc.FACE_VERTICES.name, time);
  if (faceSizes.reduce((sum, size) => sum + size, 0) !== clockwise.length)
    damaged('has polygons and corners that do not match');
  if (!allBelow(clockwise, positions.length / 3)) damaged('uses a vertex that it does not have');

  const mesh: MeshSample = {
    name: object.name,
    positions,
    faceSizes,
    faceVertices: abc.reverseWinding(faceSizes, clockwise),
  };
  const velocities = geometry.property(abc.VELOCITIES.name)?.at(time, 'float32');
  if (velocities?.length === positions.length) mesh.velocities = velocities;

  const uvs = readUvs(geometry, { positions, faceSizes, faceVertices: clockwise }, time);
  if (uvs) {
    if (uvs.indices.length !== clockwise.length || !allBelow(uvs.indices, uvs.values.length / 2))
      damaged('has UVs that do not match its polygons');
    mesh.uvs = { values: uvs.values, indices: abc.reverseWinding(faceSizes, uvs.indices) };
  }

  const faceSets = object.children().flatMap((child) => {
    const set = child.metadata.schema === abc.FACE_SET.title && child.properties().compound(abc.FACE_SET.compound);
    return set ? [{ name: child.name, faces: integers(set, abc.FACES_OF_SET.name, time) }] : [];
  });
  if (!faceSets.every((set) => allBelow(set.faces, faceSizes.length)))
    damaged('has a face set with a polygon that it lacks');
  if (faceSets.length > 0) mesh.faceSets = faceSets;
  return mesh;
}

/** From the lengths of its arrays, in which every number takes four bytes. */
export function firstSize(geometry: Compound): MeshSize {
  const [coordinates, faces, corners] = [abc.POSITIONS, abc.FACE_SIZES, abc.FACE_VERTICES].map(({ name }) =>
    Math.floor((geometry.property(name)?.firstSize() ?? 0) / 4),
  );
  return { vertices: Math.floor(coordinates / 3), elements: Math.max(corners - 2 * faces, faces) };
}

export function readPoints(positions: Property, time: number, damaged: (cause: string) => never): Float64Array {
  const points = new Float64Array(positions.at(time, 'float32'));
  if (points.length % 3 !== 0 || !points.every(Number.isFinite)) damaged('has a position that is not a finite number');
  return points;
}

/** The time of the first sample that has other polygons than the first, or another number of vertices. */
export function topologyChange(geometry: Compound, positions: Property): number | undefined {
  const changes = [abc.FACE_SIZES, abc.FACE_VERTICES].flatMap(({ name }) => {
    const first = integers(geometry, name, -Infinity);
    const differs = (now: Uint32Array): boolean =>
      now.length !== first.length || now.some((entry, at) => entry !== first[at]);
    return (
      geometry
        .property(name)
        ?.keys()
        .find((time) => differs(integers(geometry, name, time))) ?? []
    );
  });
  const countAt = (time: number): number => positions.at(time, 'float32').length;
  const count = countAt(-Infinity);
  return changes.length > 0 ? Math.min(...changes) : positions.keys().find((time) => countAt(time) !== count);
}

/** UVs may be indexed or plain, and given for each corner, vertex or polygon, or once. Some programs file them as `st`. */
function readUvs(geometry: Compound, clockwise: Omit<Mesh, 'name'>, time: number): Mesh['uvs'] {
  const others = geometry.compound('.arbGeomParams');
  for (const [holder, name] of [
    [geometry, abc.UVS.name],
    [others, abc.UVS.name],
    [others, 'st'],
  ] as const) {
    const indexed = holder?.compound(name);
    const property = indexed ? indexed.property(abc.UV_VALUES.name) : holder?.property(name);
    if (property?.header.extent !== 2 || property.header.pod !== 'float32') continue;
    const values = property.at(time, 'float32');
    if (values.length === 0) continue;
    const indices =
      indexed?.property(abc.INDICES.name)?.at(time, 'uint32') ?? new Uint32Array(values.length / 2).map((_, i) => i);
    return { values, indices: perCorner(indices, property.header.metadata.geoScope, clockwise) };
  }
  return undefined;
}

/** The scope decides only between counts that fit, since files often give none or a wrong one. */
function perCorner(indices: Uint32Array, scope: string | undefined, mesh: Omit<Mesh, 'name'>): Uint32Array {
  const { positions, faceSizes, faceVertices } = mesh;
  const fitsVertices = indices.length === positions.length / 3;
  const isPerVertex = scope === 'vtx' || scope === 'var';
  if (indices.length === faceVertices.length && !(isPerVertex && fitsVertices)) return indices;
  if (indices.length === faceSizes.length && (scope === 'uni' || !fitsVertices))
    return Uint32Array.from([...faceSizes].flatMap((size, face) => new Array(size).fill(indices[face])));
  return faceVertices.map(
    (vertex) => indices[indices.length === 1 ? 0 : fitsVertices || isPerVertex ? vertex : -1] ?? -1,
  );
}

/** Negative entries become huge, and so fail the range checks. */
function integers(compound: Compound, name: string, time: number): Uint32Array {
  return new Uint32Array(compound.property(name)?.at(time, 'int32') ?? []);
}

const allBelow = (indices: Uint32Array, count: number): boolean => indices.every((index) => index < count);
