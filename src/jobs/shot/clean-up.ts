import { cellsOf, findDoubled } from '../../geometry/clean/doubled.ts';
import { FLAT, thickness } from '../../geometry/clean/flat-triangles.ts';
import { cleanSurface } from '../../geometry/clean/surface.ts';
import { cleanTets } from '../../geometry/clean/tets.ts';
import { distanceBetween } from '../../geometry/clean/weld.ts';
import { windAlike } from '../../geometry/clean/winding.ts';
import { tetSurface } from '../../geometry/tet-surface.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Mesh } from '../../scene/mesh.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { Affine } from '../../scene/transform.ts';
import { type Changes, cleanUpNotes } from './clean-up-notes.ts';
import { findCopies } from './copies.ts';
import type { LoadedMesh } from './load-mesh.ts';
import type { Shape } from './shape.ts';
import { gather } from './shot.ts';
import { warpDirections } from './warp.ts';
import { wiresOf } from './wires.ts';

/** In the file's vertex numbers. */
interface Elements extends Partial<Changes> {
  triangles: Uint32Array;
  tets?: Uint32Array;
  warp?: Float64Array;
}

/** Files that share vertices across UV seams and hard edges, and whose numbers are not rounded to single precision. */
const UNSPLIT_FILE = /\.(obj|msh|seg)$/i;
/** As thin as rounding to single precision leaves a flat triangle that is a hundredth of the mesh's size. */
const ROUNDED_FLAT = 1e-5;

/**
 * Derives what is simulated and what is shown from a mesh in world space. A solid with no tets is left a surface.
 * What needs no mending keeps its order and its numbers, and so its cache.
 */
export function cleanUp({ type, geometry }: MeshObject, placed: LoadedMesh, toWorld: Affine): Omit<Shape, 'asRead'> {
  const { mesh, later } = placed;
  const isUnsplit = geometry.primitive !== undefined || UNSPLIT_FILE.test(geometry.file);
  // Colliders may touch themselves, so a split in such a file is the artist's own, and does no harm.
  const welds = !geometry.primitive && !(isUnsplit && type === 'collider');
  const same = welds ? findCopies(placed, toWorld.origin) : new Uint32Array(mesh.positions.length / 3).map((_, v) => v);
  const welded = [...same.keys()].filter((vertex) => same[vertex] !== vertex);
  const joined = renumbered(mesh, same);

  const solid = joined.tets && cleanTets(mesh.positions, joined.tets);
  const surface = solid && mesh.faceSizes.length === 0 ? withFaces(joined, solid.triangles) : joined;
  const thinnest = isUnsplit && welded.length === 0 ? FLAT : ROUNDED_FLAT;
  const elements: Elements =
    type === 'collider'
      ? colliderElements(surface, welds)
      : type === 'solid' && solid
        ? solid
        : surfaceElements(type, surface, thinnest, toWorld);
  const { triangles, tets = new Uint32Array(), warp = new Float64Array() } = elements;
  const noun = elements.tets ? 'tet' : 'face';
  if (type !== 'collider' && triangles.length === 0) {
    throw new InputError(
      `it has no ${noun === 'tet' ? 'tet with a volume' : 'face with an area'}. Check its mesh and scale`,
    );
  }

  const follows =
    (elements.flat?.length || elements.doubled?.length) && !solid && type !== 'collider'
      ? withFollowers(surface, triangles, same)
      : same;
  const kept = follows.filter((leader, vertex) => leader === vertex);
  const numbers = numbersOf(kept, follows.length);
  const fromFile = follows.map((leader) => numbers[leader]);
  const inBody = (vertices: Uint32Array): Uint32Array => vertices.map((vertex) => fromFile[vertex]);
  const positions = gather(mesh.positions, kept);
  const changes = { doubled: [], flat: [], reversed: [], ...elements, welded };
  return {
    positions,
    triangles: inBody(triangles),
    tets: inBody(tets),
    warp,
    wires: type === 'collider' ? wiresOf({ ...renumbered(surface, fromFile), positions }, inBody(triangles)) : {},
    later: kept.length < follows.length ? later.map((shape) => gather(shape, kept)) : later,
    shown: solid
      ? surfaceOnly(mesh.faceSizes.length > 0 ? mesh : surface, triangles, fromFile)
      : { mesh, triangles, bodyVertices: fromFile },
    fromFile,
    // A primitive's tets are not the artist's to orient.
    notes: cleanUpNotes(geometry.primitive ? { ...changes, reversed: [] } : changes, mesh.positions, noun),
  };
}

function renumbered(mesh: Mesh, numbers: Uint32Array): Mesh {
  const [faceVertices = mesh.faceVertices, tets, segments, points] = [
    mesh.faceVertices,
    mesh.tets,
    mesh.segments,
    mesh.points,
  ].map((vertices) => vertices?.map((vertex) => numbers[vertex]));
  return { ...mesh, faceVertices, tets, segments, points };
}

const withFaces = (mesh: Mesh, triangles: Uint32Array): Mesh => ({
  ...mesh,
  faceSizes: cellsOf(triangles, 3).sizes,
  faceVertices: triangles,
});

function numbersOf(kept: Uint32Array, count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  kept.forEach((vertex, number) => {
    numbers[vertex] = number;
  });
  return numbers;
}

/** A triangle with no area stops nothing that its neighbours do not. */
function colliderElements(mesh: Mesh, isWelded: boolean): Elements {
  const all = mesh.tets ? tetSurface(mesh.positions, mesh.tets) : triangulate(mesh).triangles;
  const isCopy = isWelded ? findDoubled(cellsOf(all, 3)) : new Uint8Array(all.length / 3);
  const isOut = isCopy.map(
    (copy, i) => copy || Number(thickness(mesh.positions, all.subarray(3 * i, 3 * i + 3)) < FLAT),
  );
  const triangles = all.filter((_, corner) => !isOut[Math.floor(corner / 3)]);
  const doubled = [...isCopy.keys()].filter((triangle) => isCopy[triangle]).map((triangle) => all[3 * triangle]);
  return { triangles: isWelded ? windAlike(triangles) : triangles, doubled };
}

/** Cloth bends alike however it is wound, but a surface to be filled needs an inside. */
function surfaceElements(type: 'cloth' | 'solid', mesh: Mesh, thinnest: number, toWorld: Affine): Elements {
  const { triangles, corners, doubled, flat } = cleanSurface(mesh, thinnest);
  return {
    triangles: type === 'solid' || doubled.length > 0 ? windAlike(triangles) : triangles,
    warp: type === 'cloth' ? warpDirections(mesh, corners, toWorld) : undefined,
    doubled,
    flat,
  };
}

/** A vertex that only dropped triangles used goes with the nearest corner of its polygon, or exports would grow spikes. */
function withFollowers(
  { positions, faceSizes, faceVertices }: Mesh,
  triangles: Uint32Array,
  same: Uint32Array,
): Uint32Array {
  const leaders = new Int32Array(same.length).fill(-1);
  for (const vertex of triangles) leaders[vertex] = vertex;
  const facesAt = new Map<number, Uint32Array[]>();
  let start = 0;
  for (const size of faceSizes) {
    const face = faceVertices.subarray(start, start + size);
    start += size;
    if (face.every((vertex) => leaders[vertex] >= 0)) continue;
    for (const vertex of face) if (!facesAt.get(vertex)?.push(face)) facesAt.set(vertex, [face]);
  }
  const reached = [...facesAt.keys()].filter((vertex) => leaders[vertex] >= 0);
  for (const from of reached) {
    for (const face of facesAt.get(from) ?? []) {
      const led = face.filter((vertex) => leaders[vertex] >= 0);
      for (const vertex of face.filter((vertex) => leaders[vertex] < 0)) {
        const distanceTo = (other: number): number => distanceBetween(positions, vertex, other);
        leaders[vertex] = leaders[led.reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a))];
        reached.push(vertex);
      }
    }
  }
  return same.map((vertex) => (leaders[vertex] < 0 ? vertex : leaders[vertex]));
}

/** Drops the tets and the vertices inside. Those on the surface keep their order. */
function surfaceOnly(mesh: Mesh, triangles: Uint32Array, fromFile: Uint32Array): Shape['shown'] {
  const outer = Uint32Array.from(new Set(mesh.faceVertices)).sort();
  const numbers = numbersOf(outer, fromFile.length);
  const renumber = (vertices: Uint32Array): Uint32Array => vertices.map((vertex) => numbers[vertex]);
  return {
    mesh: {
      ...mesh,
      positions: gather(mesh.positions, outer),
      faceVertices: renumber(mesh.faceVertices),
      tets: undefined,
    },
    triangles: renumber(triangles),
    bodyVertices: outer.map((vertex) => fromFile[vertex]),
  };
}
