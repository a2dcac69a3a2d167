// Additive CCD (Li, Kaufman and Jiang 2021): advance by a time in which the gap surely stays open, and repeat.
// That time is taken from the motion along the gap's normal alone, so that sliding does not hold a pair back.
import {
  CCD_SLACK,
  EDGE_EDGE,
  FLOOR_CREEP,
  KEPT_GAP,
  LANDING_GAP,
  MAX_CCD_ADVANCES,
  MAX_FLOOR_GAP,
} from '../../solver/constants';
import { clearScratch, releaseScratch, scratchMark } from '../math/scratch.as';
import { dot, greater, length, lesser, Vec3 } from '../math/vector.as';
import { contactDistance, direction, positions } from '../state.as';
import { Corners, clearanceFloor, cornersAfter, cornersOf, gapOf, Pair } from './distance.as';
import { candidates } from './search.as';
import { distances, leastDistance } from './travel.as';

/** The largest step in which no pair comes too close. */
export function limitByCollision(first: i32, last: i32): f64 {
  let smallest = 1.0;
  for (let index = first; index < last; index++) {
    // No pair has to keep more than this.
    const kept = (distances[index] < contactDistance ? MAX_FLOOR_GAP : LANDING_GAP) * contactDistance;
    if (leastDistance(index, candidates[index]) > kept) continue;
    clearScratch();
    smallest = lesser(smallest, safeTime(candidates[index]));
  }
  return smallest;
}

function safeTime(pair: Pair): f64 {
  const moves = cornersOf(pair, direction);
  let at = cornersOf(pair, positions);
  let gap = gapOf(pair, at);
  if (gap.distance <= 0) return 0;

  const kept = lesser(KEPT_GAP * gap.distance, LANDING_GAP * contactDistance);
  const clearance = greater(kept, FLOOR_CREEP * lesser(clearanceFloor(at), gap.distance));
  const closeEnough = clearance + CCD_SLACK * lesser(gap.distance - clearance, clearance);

  const mark = scratchMark();
  let time = 0.0;
  for (let advance = 0; advance < MAX_CCD_ADVANCES; advance++) {
    const alongNormal = timeAlongNormal(pair, at, moves, gap.normal, clearance + pair.offset);
    if (time + alongNormal >= 1) return 1;
    time += greater(alongNormal, (gap.distance - clearance) / relativeSpeed(pair, moves));
    if (time >= 1) return 1;
    releaseScratch(mark);
    at = cornersAfter(pair, time);
    gap = gapOf(pair, at);
    if (gap.distance <= closeEnough) break;
  }
  return time;
}

/** How long every vertex of the first side stays `clearance` beyond every vertex of the second, along `normal`. */
function timeAlongNormal(pair: Pair, at: Corners, moves: Corners, normal: Vec3, clearance: f64): f64 {
  const toC = closingTime(at.a - at.c, moves.a - moves.c, normal, clearance);
  const toD = closingTime(at.a - at.d, moves.a - moves.d, normal, clearance);
  const ofB =
    pair.kind === EDGE_EDGE
      ? lesser(
          closingTime(at.b - at.c, moves.b - moves.c, normal, clearance),
          closingTime(at.b - at.d, moves.b - moves.d, normal, clearance),
        )
      : closingTime(at.a - at.b, moves.a - moves.b, normal, clearance);
  return lesser(ofB, lesser(toC, toD));
}

function closingTime(offset: Vec3, move: Vec3, normal: Vec3, clearance: f64): f64 {
  const room = dot(offset, normal) - clearance;
  const approach = -dot(move, normal);
  return room < 0 ? 0 : approach > room ? room / approach : 1;
}

/** No point of one side moves faster than this relative to a point of the other. */
function relativeSpeed(pair: Pair, moves: Corners): f64 {
  const ofB =
    pair.kind === EDGE_EDGE ? greater(length(moves.b - moves.c), length(moves.b - moves.d)) : length(moves.a - moves.b);
  return greater(ofB, greater(length(moves.a - moves.c), length(moves.a - moves.d)));
}
