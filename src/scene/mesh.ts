/** Of the files that can hold an animation. */
const MOVING_ENDINGS = ['.abc', '.glb', '.gltf'];

/** Of the files that an object can take its geometry from. */
export const MESH_ENDINGS = [
  '.obj',
  '.ply',
  '.stl',
  '.msh',
  '.node',
  '.ele',
  '.mesh',
  '.vtk',
  '.seg',
  ...MOVING_ENDINGS,
];

export const mayMove = (file: string): boolean => MOVING_ENDINGS.some((ending) => file.toLowerCase().endsWith(ending));

/** A mesh as its author stored it: nothing is welded or triangulated. */
export interface Mesh {
  name: string;
  /** x, y, z for each vertex. */
  positions: Float64Array;
  /** The number of corners of each polygon. Empty in a mesh read from a tet file. */
  faceSizes: Uint32Array;
  /** The vertex at each polygon corner, counter-clockwise seen from outside. */
  faceVertices: Uint32Array;
  /** `values` holds u, v pairs, and `indices` picks one for each polygon corner. */
  uvs?: { values: Float32Array; indices: Uint32Array };
  /** Named sets of polygons, such as material assignments. */
  faceSets?: { name: string; faces: Uint32Array }[];
  /** Two vertices for each segment of its lines. */
  segments?: Uint32Array;
  /** The vertices that it lists as points. */
  points?: Uint32Array;
  /** Vertices a, b, c and a share t for each stitch, which sews a to the point (1 - t) b + t c. */
  stitches?: { vertices: Uint32Array; shares: Float64Array };
  /** Four vertices for each tetrahedron. */
  tets?: Uint32Array;
}
