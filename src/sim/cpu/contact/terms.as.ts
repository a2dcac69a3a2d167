// Every contact enters the linear system as terms of rank one: a vector q over four vertices,
// which adds slope × q to the gradient and curvature × q qᵀ to the Hessian. No 12×12 matrix is ever formed.
import { Pair } from '../collision/distance.as';
import { Numbers, Records, unbound } from '../math/arrays.as';
import { movingCount } from '../state.as';

@unmanaged
export class Term {
  qa: v128;
  qb: v128;
  qc: v128;
  qd: v128;
  a: i32;
  b: i32;
  c: i32;
  d: i32;
  slope: f64;
  curvature: f64;

  @inline
  get q(): Numbers<v128> {
    return changetype<Numbers<v128>>(this);
  }

  @inline
  vertex(corner: i32): i32 {
    return changetype<Numbers<i32>>(changetype<usize>(this) + offsetof<Term>('a'))[corner];
  }

  begin(pair: Pair, slope: f64, curvature: f64): void {
    this.a = pair.a;
    this.b = pair.b;
    this.c = pair.c;
    this.d = pair.d;
    this.slope = slope;
    this.curvature = curvature;
  }

  @inline
  touches(corner: i32): bool {
    return this.vertex(corner) < movingCount && v128.any_true(f32x4.abs(this.q[corner]));
  }
}

/** Two for each friction contact, then one for each contact, or two if it is mollified, then those of elements. */
export let terms = unbound<Records<Term>>();

/** For each moving vertex, the terms that touch it, as 4 × term + corner. */
export let touchStarts = unbound<Numbers<i32>>();
export let touches = unbound<Numbers<i32>>();
/** Where a vertex's list ends, once the terms that the matrix has absorbed are out of it. */
export let touchEnds = unbound<Numbers<i32>>();

export function listTouches(_first: i32, termCount: i32): void {
  memory.fill(touchStarts.address(0), 0, 4 * (movingCount + 2));
  for (let term = 0; term < termCount; term++)
    for (let corner = 0; corner < 4; corner++)
      if (terms[term].touches(corner)) touchStarts[terms[term].vertex(corner) + 2] += 1;
  for (let vertex = 0; vertex < movingCount; vertex++) touchStarts[vertex + 2] += touchStarts[vertex + 1];
  for (let term = 0; term < termCount; term++)
    for (let corner = 0; corner < 4; corner++) {
      if (!terms[term].touches(corner)) continue;
      const cursor = terms[term].vertex(corner) + 1;
      touches[touchStarts[cursor]] = 4 * term + corner;
      touchStarts[cursor] += 1;
    }
}
