// A pair's gap is its distance less its offset ξ, which is half of each side's thickness (Li, Kaufman and Jiang 2021).
// Where the sides cannot be that far apart ξ is less, but never negative, so no pair is free to cross. It is constant in a step.
import {
  EDGE_EDGE,
  FACING,
  KEPT_SPAN,
  OBLIQUE_OVERLAP_GAP,
  OVERLAP_BELOW,
  OVERLAP_GAP,
  POINT_GROUND,
} from '../../solver/constants';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { temporary } from '../math/scratch.as';
import { cross, dot, greater, length, lesser, Vec3, vec3 } from '../math/vector.as';
import { contactDistance, deformableCount, startPositions } from '../state.as';
import { Corners, cornersOf, Gap, gapBetweenMiddles, Pair } from './distance.as';

/** A vertex, as model/shells.ts describes it. */
@unmanaged
class Shell {
  /** At rest: its place in its piece, and its normal. */
  x: f32;
  y: f32;
  z: f32;
  nx: f32;
  ny: f32;
  nz: f32;
  halfThickness: f32;
  seamDistance: f32;
  piece: u32;
  garment: u32;
}

export let shells = unbound<Records<Shell>>();
/** 1 if any body has a thickness. Otherwise there are no shells. */
export let hasShells: i32 = 0;
/** For each vertex, 1 if `markOverlap` has marked it in this step. */
export let overlapMarks = unbound<Numbers<u8>>();

function placeOf(shell: Shell): Vec3 {
  return vec3(shell.x, shell.y, shell.z);
}

function normalOf(shell: Shell): Vec3 {
  return vec3(shell.nx, shell.ny, shell.nz);
}

/** ξ, for a pair that has room for it. Neighbours in a sheet, or across a seam, are too near by nature to keep all of it. */
export function fullOffset(pair: Pair): f64 {
  const first = shells[pair.a];
  const second = shells[pair.d];
  const offset = f64(first.halfThickness) + second.halfThickness;
  if (offset === 0 || first.garment !== second.garment) return offset;
  let span = KEPT_SPAN * spanOverSeam(pair);
  if (first.piece === second.piece) span = lesser(span, spanAtRest(pair));
  return greater(lesser(offset, span - contactDistance), 0);
}

/** The way from one side to the other over a seam is no shorter. */
function spanOverSeam(pair: Pair): f64 {
  const a = f64(shells[pair.a].seamDistance);
  const b = f64(shells[pair.b].seamDistance);
  const others = lesser(shells[pair.c].seamDistance, shells[pair.d].seamDistance);
  return pair.kind === EDGE_EDGE ? lesser(a, b) + others : a + lesser(b, others);
}

/** Of their distance at rest, the sides keep a share, or all that lies along their normals, as between layers. */
function spanAtRest(pair: Pair): f64 {
  const at = temporary<Corners>();
  at.a = placeOf(shells[pair.a]);
  at.b = placeOf(shells[pair.b]);
  at.c = placeOf(shells[pair.c]);
  at.d = placeOf(shells[pair.d]);
  const gap = gapBetweenMiddles(pair, at);
  const facing = lesser(abs(dot(gap.normal, normalOf(shells[pair.a]))), abs(dot(gap.normal, normalOf(shells[pair.d]))));
  return gap.distance * greater(facing, KEPT_SPAN);
}

function facesAcross(pair: Pair, at: Corners, gap: Gap): bool {
  const normal = cross(at.b - (pair.kind === EDGE_EDGE ? at.a : at.c), at.d - at.c);
  return pair.kind === POINT_GROUND || abs(dot(gap.normal, normal)) > FACING * length(normal);
}

function isClear(pair: Pair, gap: Gap): bool {
  return gap.distance - pair.offset >= OVERLAP_BELOW * contactDistance;
}

/** Marks the vertices of sides that began the step face to face within their thickness. The pair has its full offset. */
export function markOverlap(pair: Pair): void {
  const at = cornersOf(pair, startPositions);
  const gap = gapBetweenMiddles(pair, at);
  if (pair.offset === 0 || isClear(pair, gap) || !facesAcross(pair, at, gap)) return;
  for (let corner = 0; corner < 4; corner++)
    if (pair.vertex(corner) < deformableCount) overlapMarks[pair.vertex(corner)] = 1;
}

export function isAtOverlap(pair: Pair): bool {
  if (!hasShells) return false;
  return (overlapMarks[pair.a] | overlapMarks[pair.b] | overlapMarks[pair.c] | overlapMarks[pair.d]) !== 0;
}

/** ξ in this step, from the full one. Sides that overlap get a small gap, which the barrier widens step by step. */
export function offsetInStep(pair: Pair): f64 {
  const at = cornersOf(pair, startPositions);
  const gap = gapBetweenMiddles(pair, at);
  const isFacing = facesAcross(pair, at, gap);
  if (isClear(pair, gap) && (isFacing || !isAtOverlap(pair))) return pair.offset;
  const room = gap.distance - (isFacing ? OVERLAP_GAP : OBLIQUE_OVERLAP_GAP) * contactDistance;
  return greater(lesser(room, pair.offset), 0);
}
