import { createHash } from 'node:crypto';
import { defaultTetSize, fillWithTets } from '../../geometry/meshing/fill.ts';
import { runStage, type Watchers } from '../../geometry/meshing/work.ts';
import type { Mesh } from '../../scene/mesh.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { type Affine, invert, transformPositions } from '../../scene/transform.ts';
import { dot, length, normalize, scale, subtract, vectorAt } from '../../scene/vector.ts';
import { formatLength } from '../wording.ts';
import { tieSurface } from './filling-ties.ts';
import { withoutOwnTouches } from './filling-touches.ts';
import type { Filling } from './filling-types.ts';
import type { Note } from './note.ts';
import type { Shape } from './shape.ts';
import { gather } from './shot.ts';

/** Gives the filling with that key, by calling `make` if it must. */
export type Filler = (key: string, make: (watchers: Watchers) => Promise<Filling>) => Promise<Filling>;

interface Order {
  /** In the mesh's own space. */
  unplaced: Float64Array;
  triangles: Uint32Array;
  stretch: Affine;
  tetSize: number | undefined;
  detail: number;
}

/** The share of the progress that making the tets takes. Tying takes the rest. */
const MESHING_SHARE = 0.9;

export const tetSizeOf = ({ geometry }: MeshObject): number | undefined =>
  geometry.primitive ? undefined : geometry.tetSize;

/** A cleaned surface's vertices as the file has them. Undoing the transform would leave its rounding in them. */
export function unplacedVertices(local: Mesh, { positions, fromFile, shown }: Omit<Shape, 'asRead'>): Float64Array {
  const sources = new Uint32Array(positions.length / 3);
  fromFile.forEach((own, vertex) => {
    const isKept = [0, 1, 2].every((axis) => shown.mesh.positions[3 * vertex + axis] === positions[3 * own + axis]);
    if (isKept) sources[own] = vertex;
  });
  return gather(local.positions, sources);
}

/** A shape that is only the surface of a solid, with tets after its own vertices. Any other comes back as it is. */
export async function fillShape(
  shape: Shape,
  { toWorld, tetSize, detail }: Pick<Order, 'tetSize' | 'detail'> & { toWorld: Affine },
  filler: Filler,
): Promise<Shape> {
  const { unplaced, triangles } = shape;
  if (!unplaced) {
    const message = 'its tetSize has no effect, since only a solid whose file has no tets is filled';
    return tetSize === undefined ? shape : { ...shape, notes: [...shape.notes, { severity: 'note', message }] };
  }
  const order = { unplaced, triangles, stretch: stretchOf(toWorld), tetSize, detail };
  const key = keyOf(order);
  const filling = await filler(key, (watchers) => fill(order, watchers));
  const earlier = latestFilled.get(shape);
  const filled = earlier?.key === key ? earlier.filled : withFilling(shape, filling, toWorld);
  latestFilled.set(shape, { key, filled });
  return filled;
}

/** The app keeps a shape for as long as its mesh and its place stay, and later steps know one by its arrays. */
const latestFilled = new WeakMap<Shape, { key: string; filled: Shape }>();

function withFilling(shape: Shape, { nodes, tets, ties, tetSize, nudged, warnings }: Filling, toWorld: Affine): Shape {
  const surface = nudged ? transformPositions(nudged, toWorld) : shape.positions;
  const { mesh, bodyVertices } = shape.shown;
  const notes = [...shape.notes, ...warnings.map((warning) => noteOf(warning, toWorld))];
  if (nudged) notes.push(nudgeNote(shape.positions, surface));
  return {
    ...shape,
    positions: joined(surface, transformPositions(nodes, toWorld)),
    tets,
    filled: { ties, tetSize },
    shown: nudged ? { ...shape.shown, mesh: { ...mesh, positions: gather(surface, bodyVertices) } } : shape.shown,
    notes,
  };
}

async function fill({ unplaced, triangles, stretch, tetSize, detail }: Order, watchers: Watchers): Promise<Filling> {
  const surface = { positions: transformPositions(unplaced, stretch), triangles };
  const chosen = tetSize ?? (detail === 1 ? undefined : defaultTetSize(surface));
  const made = await fillWithTets(surface, {
    size: chosen && chosen / detail,
    onProgress: ({ stage, fraction }) => watchers.onProgress?.({ stage, fraction: MESHING_SHARE * fraction }),
  });
  const nudged = withoutOwnTouches(surface.positions, triangles);
  const surfaceCount = unplaced.length / 3;
  const positions = joined(nudged ?? surface.positions, made.positions);
  const tets = made.tets.map((node) => surfaceCount + node);
  const tying = tieSurface({ positions, surfaceCount, triangles, tets, tetSize: made.size });
  const unstretch = invert(stretch);
  return {
    nodes: transformPositions(made.positions, unstretch),
    tets,
    ties: await runStage('tying the surface to the tets', [MESHING_SHARE, 1], tying, watchers),
    tetSize: chosen ?? made.size,
    nudged: nudged && transformPositions(nudged, unstretch),
    warnings: made.warnings,
  };
}

/** What is left of a transform without its turning, mirroring and moving, rounded so that those leave no trace in it. */
function stretchOf({ x, y, z }: Affine): Affine {
  const first = normalize(x);
  const second = normalize(subtract(y, scale(first, dot(first, y))));
  const height = length(subtract(subtract(z, scale(first, dot(first, z))), scale(second, dot(second, z))));
  const [width, depth, top] = [length(x), dot(second, y), height].map((size) => Number(size.toPrecision(9)));
  const shear = (amount: number, size: number): number => size * Number((amount / size).toFixed(9)) + 0;
  return {
    x: [width, 0, 0],
    y: [shear(dot(first, y), depth), depth, 0],
    z: [shear(dot(first, z), top), shear(dot(second, z), top), top],
    origin: [0, 0, 0],
  };
}

function keyOf({ unplaced, triangles, ...settings }: Order): string {
  const hash = createHash('sha256').update(JSON.stringify([unplaced.length, settings]));
  return hash.update(unplaced).update(triangles).digest('base64url');
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The mesher names places as it saw them, which is neither moved nor turned. */
function noteOf(sentences: string, toWorld: Affine): Note {
  const message = sentences[0].toLowerCase() + sentences.slice(1).replace(/\.$/, '');
  const isInPlace = JSON.stringify(toWorld) === JSON.stringify(stretchOf(toWorld));
  return { severity: 'warning', message: isInPlace ? message : `${message}. Places are along the object's own axes` };
}

function nudgeNote(before: Float64Array, after: Float64Array): Note {
  const moves = Array.from({ length: before.length / 3 }, (_, v) =>
    length(subtract(vectorAt(after, v), vectorAt(before, v))),
  );
  const farthest = moves.reduce((a, b) => Math.max(a, b));
  const message = `its surface touches itself, and is moved there by up to ${formatLength(farthest)} to leave a gap`;
  return { severity: 'note', message, place: vectorAt(before, moves.indexOf(farthest)) };
}
