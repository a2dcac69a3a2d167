// What a strain limit decides of a model: its barrier, and how hard pins may pull against it.
import { boundsOf, widthOf } from '../../geometry/bounds.ts';
import { principalStretch } from '../../geometry/stretch.ts';
import { type BodyVertices, buildMembranes, type Elements, MEMBRANE_NUMBERS } from './elements.ts';
import { type Body, type Cloth, restOf } from './input.ts';

export const STRAIN_LIMIT_NUMBERS = 7;

/** As shares of the limit: where the barrier begins, and its wall. The rest is room for rounding positions to f32. */
const ONSET = 0.5;
export const WALL = 0.98;

/** A strain above this share of the limit is the barrier's to hold: it pulls about as hard there as the cloth itself. */
const TAUT = 0.7;

/** Past some pressure a membrane has no size at which it rests. Inflated cloth with no limit of its own stops at this one. */
export const BURST_STRAIN = 4;

/** In m/s². One pin can give the whole of its island a hundred times gravity before it yields to a limit. */
const PIN_ACCELERATION = 1000;
/** A pin can also stretch its own vertex by the limit's share of the cloth's width, and by this share more. */
const PIN_SPARE_WIDTH = 0.1;

export const strainLimitOf = (body: Body): number | undefined =>
  body.type === 'cloth' ? (body.strainLimit ?? (body.pressure === undefined ? undefined : BURST_STRAIN)) : undefined;

export function buildStrainLimits(cloth: Cloth, body: BodyVertices): Elements | undefined {
  const limit = strainLimitOf(cloth);
  if (limit === undefined) return undefined;
  // The membranes have lumped their mass and stiffness already.
  const spare = new Float64Array(body.mass.length);
  const membranes = buildMembranes(cloth, { ...body, mass: spare, stiffness: spare });
  const count = membranes.vertices.length / 3;
  const numbers = new Float32Array(count * STRAIN_LIMIT_NUMBERS);
  for (let triangle = 0; triangle < count; triangle++) {
    const [from, to] = [triangle * MEMBRANE_NUMBERS, triangle * STRAIN_LIMIT_NUMBERS];
    for (let entry = 0; entry < 4; entry++) numbers[to + entry] = membranes.numbers[from + entry];
    numbers[to + 4] = (membranes.numbers[from + 4] + membranes.numbers[from + 5]) / 2;
    numbers[to + 5] = 1 + ONSET * limit;
    numbers[to + 6] = (WALL - ONSET) * limit;
  }
  return { vertices: membranes.vertices, numbers };
}

/**
 * In metres, or 0 for no bound: the pins of these bodies pull at most with the force that would move their vertex alone
 * so far. Their full force would drive the barrier so near its wall that Newton could hardly turn a triangle.
 */
export function pinPullOf(bodies: readonly (BodyVertices & { body: Body })[], masses: number[]): number {
  const totalMass = masses.reduce((total, mass) => total + mass, 0);
  let pull = 0;
  for (const { body, modelVertex, stiffness } of bodies) {
    const limit = strainLimitOf(body);
    if (limit === undefined) continue;
    const sum = body.triangles.reduce((total, own) => total + stiffness[modelVertex[own]], 0);
    const byWeight = (totalMass * PIN_ACCELERATION * body.triangles.length) / sum;
    pull = Math.max(pull, byWeight, (limit + PIN_SPARE_WIDTH) * widthOf(boundsOf(restOf(body))));
  }
  return pull;
}

/** Whether the cloth's own limit holds it back somewhere. */
export const isTaut = (body: Body, positions: Float64Array): boolean =>
  body.type === 'cloth' &&
  body.strainLimit !== undefined &&
  principalStretch(restOf(body), positions, body.triangles).largest > 1 + TAUT * body.strainLimit;
