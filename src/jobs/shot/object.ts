import { tetSurface } from '../../geometry/tet-surface.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { InputError } from '../../scene/input-error.ts';
import { DEFAULT_CLOTH, DEFAULT_SOLID, DEFAULT_SURFACE, resolveMaterial } from '../../scene/materials.ts';
import type { Mesh } from '../../scene/mesh.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { type Affine, transformMesh } from '../../scene/transform.ts';
import { perPair } from '../../scene/vector.ts';
import type { Body } from '../../sim/model/input.ts';
import { withoutFlatTriangles } from './flatness.ts';
import { selectVertices } from './pins.ts';
import { gather, type ShotObject } from './shot.ts';
import { warpDirections } from './warp.ts';

type Shown = Pick<ShotObject, 'mesh' | 'triangles' | 'bodyVertices'>;

/** In metres. It keeps products of coordinates far from overflow, and no shot comes near it. */
const FARTHEST = 1e9;

/** Places a mesh in the world, and derives both what is simulated and what is shown. */
export function buildObject(object: MeshObject, local: Mesh, toWorld: Affine): Shown & { body: Body } {
  const placed = transformMesh({ ...local, name: object.name }, toWorld);
  if (!placed.positions.every((coordinate) => Math.abs(coordinate) <= FARTHEST)) {
    throw new InputError('it reaches more than a million kilometres from the origin. Check its size and transform');
  }
  const skin = placed.tets && tetSurface(placed.positions, placed.tets);
  const hasPolygons = placed.faceSizes.length > 0;
  const mesh =
    skin && !hasPolygons
      ? { ...placed, faceSizes: new Uint32Array(skin.length / 3).fill(3), faceVertices: skin }
      : placed;
  const body = buildBody(object, mesh, skin, toWorld);
  if (skin) return { body, ...surfaceOnly(mesh, body.triangles) };
  const bodyVertices = Uint32Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => vertex);
  return { body, mesh, triangles: body.triangles, bodyVertices };
}

function buildBody(object: MeshObject, mesh: Mesh, skin: Uint32Array | undefined, toWorld: Affine): Body {
  const { name, positions, tets = new Uint32Array() } = mesh;
  if (object.type === 'collider') {
    // A triangle with no area stops nothing that its neighbours do not.
    const triangles = withoutFlatTriangles(positions, skin ?? triangulate(mesh).triangles);
    return { type: 'collider', name, positions, triangles, ...resolveMaterial(DEFAULT_SURFACE, object.material) };
  }

  const pins = object.pins.map(({ select, motion = {} }) => ({ vertices: selectVertices(select, positions), motion }));
  const deformable = { name, positions, velocity: object.velocity, pins };
  if (object.type === 'solid') {
    const material = resolveMaterial(DEFAULT_SOLID, object.material);
    return { type: 'solid', ...deformable, ...material, tets, triangles: skin ?? new Uint32Array() };
  }

  const { triangles, corners } = triangulate(mesh);
  const material = resolveMaterial(DEFAULT_CLOTH, object.material);
  const stretchStiffness = perPair(material.stretchStiffness);
  const warp = warpDirections(mesh, corners, toWorld);
  return { type: 'cloth', ...deformable, ...material, stretchStiffness, triangles, warp };
}

/** Drops the tets and the vertices inside. Those on the surface keep their order. */
function surfaceOnly(mesh: Mesh, triangles: Uint32Array): Shown {
  const bodyVertices = Uint32Array.from(new Set(mesh.faceVertices)).sort();
  const numbers = new Uint32Array(mesh.positions.length / 3);
  bodyVertices.forEach((vertex, number) => {
    numbers[vertex] = number;
  });
  const renumber = (vertices: Uint32Array): Uint32Array => vertices.map((vertex) => numbers[vertex]);
  const positions = gather(mesh.positions, bodyVertices);
  return {
    mesh: { ...mesh, positions, faceVertices: renumber(mesh.faceVertices), tets: undefined },
    triangles: renumber(triangles),
    bodyVertices,
  };
}
