import type { MeshSize } from '../../scene/mesh-size.ts';
import type { ByteSource } from '../bytes.ts';
import { IDENTITY, type Matrix } from '../moving/matrix.ts';
import { type AlembicObject, type Compound, openArchive, type Property } from './archive-reader.ts';
import { firstSize, type MeshSample, readMeshSample, readPoints, topologyChange } from './mesh-reader.ts';
import { OgawaReader } from './ogawa.ts';
import { POLY_MESH, POSITIONS, SUBDIVISION_MESH, XFORM } from './schemas.ts';
import { timeOfSample } from './time-sampling.ts';
import { xformMatrix, xformProperties } from './xform.ts';

/** A mesh of an archive. Samples are read when asked for. Times are in seconds. */
export interface AlembicMesh {
  name: string;
  path: string;
  /** Of its first sample. */
  size: MeshSize;
  /** The largest number of samples of the mesh or of a transform above it. */
  frames: number;
  /** The time of one of those `frames`, counted from 0. */
  timeOfFrame(frame: number): number;
  /** The time of one of the mesh's own samples. */
  timeOf(sample: number): number;
  /** Its positions, and what changes in the transforms above it. */
  movers: Property[];
  /** When its vertices or polygons first become others, if they ever do. */
  topologyChange(): number | undefined;
  /** A sample holds until the time of the next. */
  sampleAt(time: number): MeshSample;
  /** In its own space. They go straight from one sample to the next, unless its topology changes. */
  pointsAt(time: number): Float64Array;
  worldMatrixAt(time: number): Matrix;
}

/** The polygon meshes and subdivision cages of an Ogawa archive, in the order of its hierarchy. */
export function readAlembic(source: ByteSource, fileName: string): AlembicMesh[] {
  const ogawa = new OgawaReader(source, fileName);
  const damaged = (cause: string): never => ogawa.damaged(cause);
  const top = openArchive(ogawa);
  const meshes: AlembicMesh[] = [];
  let visited = 0;
  const total: MeshSize = { vertices: 0, elements: 0 };

  const visit = (parent: AlembicObject, parentPath: string, xforms: Compound[], depth: number): void => {
    for (const child of parent.children()) {
      // These also end the walk of a hierarchy that contains itself.
      ogawa.within('hierarchyDepth', depth + 1);
      ogawa.within('nodes', ++visited);
      const path = `${parentPath}/${child.name}`;
      const object = child.metadata.isInstance === '1' ? resolveInstance(top, child, damaged) : child;
      const { schema } = object.metadata;
      if (schema === POLY_MESH.title || schema === SUBDIVISION_MESH.title) {
        const mesh = openMesh(object, path, xforms, damaged);
        for (const limit of ['vertices', 'elements'] as const) {
          total[limit] += mesh.size[limit];
          ogawa.within(limit, total[limit]);
        }
        meshes.push(mesh);
      }
      const xform = schema === XFORM.title && object.properties().compound(XFORM.compound);
      visit(object, path, xform ? [...xforms, xform] : xforms, depth + 1);
    }
  };
  visit(top, '', [], 0);
  return meshes;
}

/** An instance stands, under its own name, for the object whose path it holds. */
function resolveInstance(
  top: AlembicObject,
  instance: AlembicObject,
  damaged: (cause: string) => never,
): AlembicObject {
  const path = new TextDecoder().decode(instance.properties().property('.instanceSource')?.at(0, 'string'));
  let target = top;
  for (const name of path.replace(/^\/|\0$/g, '').split('/')) {
    target =
      target.children().find((child) => child.name === name) ?? damaged(`the instance ${instance.name} has no source`);
  }
  return { ...target, name: instance.name };
}

function openMesh(
  object: AlembicObject,
  path: string,
  xforms: Compound[],
  damaged: (cause: string) => never,
): AlembicMesh {
  const fault = (cause: string): never => damaged(`the mesh ${path} ${cause}`);
  const geometry = object.properties().compound(POLY_MESH.compound) ?? fault('has no geometry');
  const positions = geometry.property(POSITIONS.name) ?? fault('has no positions');
  const movers = [positions, ...xforms.flatMap(xformProperties)];
  const densest = movers.reduce((most, next) => (next.header.samples > most.header.samples ? next : most));
  let change: { time: number | undefined } | undefined;
  const changeTime = (): number | undefined => {
    change ??= { time: topologyChange(geometry, positions) };
    return change.time;
  };
  return {
    name: object.name,
    path,
    size: firstSize(geometry),
    frames: densest.header.samples,
    timeOfFrame: (frame) => timeOfSample(densest.sampling, frame),
    timeOf: (sample) => timeOfSample(positions.sampling, sample),
    movers,
    topologyChange: changeTime,
    pointsAt(time) {
      const { before, after, share } = positions.around(time);
      const from = readPoints(positions, before, fault);
      if (share === 0 || changeTime() !== undefined) return from;
      const to = readPoints(positions, after, fault);
      return from.map((value, index) => value + share * (to[index] - value));
    },
    sampleAt: (time) => readMeshSample(object, geometry, time, fault),
    worldMatrixAt(time) {
      const matrix = xforms.reduce((parent, xform) => xformMatrix(xform, time, parent, damaged), IDENTITY);
      return matrix.every(Number.isFinite) ? matrix : fault('has a transform that is not finite');
    },
  };
}
