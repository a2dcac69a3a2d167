import { createHash } from 'node:crypto';
import { checkLimit } from '../../scene/limits.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { StoredStart } from '../../scene/schema/start.ts';
import { type Affine, invert, transformPositions } from '../../scene/transform.ts';
import { length } from '../../scene/vector.ts';
import { MAX_DOUBLINGS } from '../../sim/solver/constants.ts';
import type { Shape } from './shape.ts';
import { gather, type ShotObject } from './shot.ts';
import { meshDigest } from './stored-repair.ts';

/** What a start is rounded to, as a share of the contact distance. */
export const START_ROUNDING = 1e-4;

/** Of all that decides what a stored position is the position of. Moving or turning the object changes none of it. */
function numberingDigest(asRead: Float64Array, fromFile: Uint32Array, filledTets?: Uint32Array): string {
  const hash = createHash('sha256')
    .update(meshDigest({ positions: asRead }))
    .update(fromFile);
  if (filledTets) hash.update(filledTets);
  return hash.digest('hex').slice(0, 16);
}

/** The start that puts an object's body at `positions`, to within `rounding` metres. With 0, all digits are kept. */
export function storedStart(
  { asRead, fromFile, body, toWorld }: ShotObject,
  { positions, doublings }: { positions: Float64Array; doublings?: Uint8Array | Uint32Array },
  rounding: number,
): StoredStart {
  const stretch = Math.max(length(toWorld.x), length(toWorld.y), length(toWorld.z));
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(stretch / rounding)), 0), 100);
  const local = transformPositions(positions, invert(toWorld));
  return {
    mesh: numberingDigest(asRead, fromFile, body.type === 'solid' && body.ties ? body.tets : undefined),
    positions: Array.from(local, (coordinate) => Number(coordinate.toFixed(decimals)) + 0),
    ...(doublings?.some(Boolean) && { doublings: Array.from(doublings) }),
  };
}

/** The app keeps a shape for as long as its mesh and its place stay, and later steps know one by its arrays. */
const latestStarted = new WeakMap<Shape, { key: string; started: Shape }>();

/** The shape in the object's `start`, if it has one, with what it was before as its rest shape. */
export function withStart(object: MeshObject, shape: Shape, toWorld: Affine): Shape {
  if (object.type === 'collider' || !object.start) return shape;
  const key = JSON.stringify(object.start);
  const earlier = latestStarted.get(shape);
  const started = earlier?.key === key ? earlier.started : startedAt(object.start, shape, toWorld);
  latestStarted.set(shape, { key, started });
  return started;
}

function startedAt(start: StoredStart, shape: Shape, toWorld: Affine): Shape {
  const misfit = misfitOf(start, shape);
  if (misfit) {
    const message = `${misfit}, so it starts in its rest shape. Use a frame as the start again, or remove its start`;
    return { ...shape, notes: [...shape.notes, { severity: 'warning', message }] };
  }
  const positions = transformPositions(Float64Array.from(start.positions), toWorld);
  const reach = positions.reduce((farthest, coordinate) => Math.max(farthest, Math.abs(coordinate)), 0);
  checkLimit('coordinate', reach, 'its start takes it out to');
  const mesh = { ...shape.shown.mesh, positions: gather(positions, shape.shown.bodyVertices) };
  const doublings = start.doublings && Uint32Array.from(start.doublings, (count) => Math.min(count, MAX_DOUBLINGS));
  const started = { rest: shape.positions, ...(doublings && { doublings }) };
  return { ...shape, positions, started, shown: { ...shape.shown, mesh } };
}

function misfitOf(start: StoredStart, { asRead, fromFile, filled, tets, positions }: Shape): string | undefined {
  if (start.mesh !== numberingDigest(asRead, fromFile, filled && tets))
    return `its mesh ${filled ? 'or the tets that fill it have' : 'has'} changed since its start was taken`;
  if (start.positions.length !== positions.length)
    return `start.positions has ${start.positions.length} numbers where its vertices need ${positions.length}`;
}
