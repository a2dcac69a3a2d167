// κ is local: each vertex has its own from its mass and elasticity, doubled as often as its gap has needed.
import { EDGE_EDGE, FLOOR_MARGIN, MAX_DOUBLINGS, RELAX_GAP, STIFFEN_GAP } from '../../solver/constants';
import { Pair } from '../collision/distance.as';
import { lowerShared, Numbers, unbound } from '../math/arrays.as';
import { greater, lesser } from '../math/vector.as';
import { contactDistance, traits } from '../state.as';

export let doublings = unbound<Numbers<i32>>();
/** Each vertex's smallest f, or 1 if it has no contact: now, and at the measurement before. */
export let vertexGaps = unbound<Numbers<f32>>();
export let previousGaps = unbound<Numbers<f32>>();

/** κ in N/m. The softer side decides, since it is the one that gives way. */
export function pairStiffness(pair: Pair): f64 {
  const a = f64(traits[pair.a].barrierStiffness);
  const b = f64(traits[pair.b].barrierStiffness);
  const others = f64(traits[pair.c].barrierStiffness) + traits[pair.d].barrierStiffness;
  const softer = pair.kind === EDGE_EDGE ? lesser(a + b, others) / 2 : lesser(a, (b + others) / 3);
  return softer * f64(1 << max(max(doublings[pair.a], doublings[pair.b]), max(doublings[pair.c], doublings[pair.d])));
}

/** Far from the origin the floor of CCD is wide. A gap then counts as smaller, so that κ keeps it off that floor. */
export function noteGap(pair: Pair, distance: f64, floor: f64): void {
  const f = distance / greater(contactDistance, (FLOOR_MARGIN * floor) / STIFFEN_GAP);
  for (let corner = 0; corner < 4; corner++) lowerShared(vertexGaps, pair.vertex(corner), f);
}

export function forgetGaps(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++) {
    previousGaps[vertex] = vertexGaps[vertex];
    vertexGaps[vertex] = 1;
  }
}

export function stiffenBarrier(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++)
    if (vertexGaps[vertex] < STIFFEN_GAP && vertexGaps[vertex] < previousGaps[vertex])
      doublings[vertex] = min(doublings[vertex] + 1, MAX_DOUBLINGS);
}

export function relaxBarrier(first: i32, last: i32): void {
  for (let vertex = first; vertex < last; vertex++)
    if (vertexGaps[vertex] > RELAX_GAP) doublings[vertex] = max(doublings[vertex] - 1, 0);
}
