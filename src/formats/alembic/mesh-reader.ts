import type { Mesh } from '../../scene/mesh.ts';
import type { AlembicObject, Compound } from './archive-reader.ts';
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
  const floats = (name: string): Float32Array | undefined => geometry.property(name)?.at(time, 'float32');
  const positions = new Float64Array(floats(abc.POSITIONS.name) ?? damaged('has no positions'));
  const faceSizes = integers(geometry, abc.FACE_SIZES.name, time);
  const clockwise = integers(geometry, abc.FACE_VERTICES.name, time);
  if (positions.length % 3 !== 0 || !positions.every(Number.isFinite))
    damaged('has a position that is not a finite number');
  if (faceSizes.reduce((sum, size) => sum + size, 0) !== clockwise.length)
    damaged('has polygons and corners that do not match');
  if (!allBelow(clockwise, positions.length / 3)) damaged('uses a vertex that it does not have');

  const mesh: MeshSample = {
    name: object.name,
    positions,
    faceSizes,
    faceVertices: abc.reverseWinding(faceSizes, clockwise),
  };
  const velocities = floats(abc.VELOCITIES.name);
  if (velocities?.length === positions.length) mesh.velocities = velocities;

  const uvs = readUvs(geometry, clockwise, time);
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

/** UVs may be indexed or plain, and given for each corner or each vertex. UVs of another scope are no texture layout. */
function readUvs(geometry: Compound, cornerVertices: Uint32Array, time: number): Mesh['uvs'] {
  const indexed = geometry.compound(abc.UVS.name);
  const property = indexed ? indexed.property(abc.UV_VALUES.name) : geometry.property(abc.UVS.name);
  const values = property?.at(time, 'float32');
  if (!property || !values?.length) return undefined;
  const indices =
    indexed?.property(abc.INDICES.name)?.at(time, 'uint32') ?? new Uint32Array(values.length / 2).map((_, i) => i);
  const scope = property.header.metadata.geoScope;
  if (scope === 'vtx' || scope === 'var')
    return { values, indices: cornerVertices.map((vertex) => indices[vertex] ?? -1) };
  return scope === 'fvr' ? { values, indices } : undefined;
}

/** Negative entries become huge, and so fail the range checks. */
function integers(compound: Compound, name: string, time: number): Uint32Array {
  return new Uint32Array(compound.property(name)?.at(time, 'int32') ?? []);
}

const allBelow = (indices: Uint32Array, count: number): boolean => indices.every((index) => index < count);
