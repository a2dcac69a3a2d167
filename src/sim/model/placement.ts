// Which vertices of each body a model takes, and in what order.
import { DOMAIN_SIZE } from '../solver/constants.ts';
import { type Body, restOf } from './input.ts';
import { orderIntoPatches } from './ordering.ts';
import { isDriven } from './paths.ts';
import { joiningCells } from './ties.ts';

export const SURFACE_KINDS = ['triangles', 'segments', 'points'] as const;

export function cellsOf(body: Body, kind: (typeof SURFACE_KINDS)[number]): Uint32Array {
  if (kind === 'triangles') return body.triangles;
  return (body.type === 'collider' && body[kind]) || new Uint32Array();
}

export const moves = (body: Body): boolean => body.type !== 'collider' || isDriven(body);

/** The places of the cloths, solids and driven colliders. */
export const movingBodies = (bodies: readonly Body[]): number[] =>
  bodies.flatMap((body, index) => (moves(body) ? [index] : []));

/** Where each body's vertices start among those of all bodies, and where the last ends. */
export function bodyStarts(bodies: readonly Body[]): number[] {
  const starts = [0];
  for (const body of bodies) starts.push(starts[starts.length - 1] + body.positions.length / 3);
  return starts;
}

interface PlacedBody {
  body: Body;
  /** Its place among the input's bodies. */
  index: number;
  firstSource: number;
  /** The body's own vertices in the order that the model takes them. */
  order: Uint32Array;
  first: number;
  size: number;
  modelVertex: Uint32Array;
}

function orderOf(body: Body): Uint32Array {
  if (body.type === 'solid') return orderIntoPatches(restOf(body), joiningCells(body), 4);
  const ofTriangles = orderIntoPatches(restOf(body), body.triangles, 3);
  if (body.type === 'cloth') return ofTriangles;
  const others = isDriven(body)
    ? new Array(body.positions.length / 3).keys()
    : [...cellsOf(body, 'segments'), ...cellsOf(body, 'points')];
  return Uint32Array.from(new Set([...ofTriangles, ...others]));
}

/** Each island takes every still collider, and a model is built again when islands join or a pin lets go. */
const knownOrders = new WeakMap<Body, Uint32Array>();

export interface Placement {
  /** Cloths and solids, then driven colliders, then still ones. */
  placed: PlacedBody[];
  /** Where the vertices of each of those end. */
  deformableCount: number;
  movingCount: number;
  end: number;
}

/** Places the `moving` bodies, and all still colliders. */
export function placeBodies(bodies: readonly Body[], moving: readonly number[]): Placement {
  const deformables = moving.filter((index) => bodies[index].type !== 'collider');
  const driven = moving.filter((index) => bodies[index].type === 'collider');
  const still = bodies.flatMap((body, index) => (moves(body) ? [] : [index]));
  const starts = bodyStarts(bodies);
  let end = 0;
  const placed = [...deformables, ...driven, ...still].map((index): PlacedBody => {
    const body = bodies[index];
    const order = knownOrders.get(body) ?? orderOf(body);
    knownOrders.set(body, order);
    const first = end;
    const size = moves(body) ? DOMAIN_SIZE * Math.ceil(order.length / DOMAIN_SIZE) : order.length;
    const modelVertex = new Uint32Array(body.positions.length / 3);
    order.forEach((own, place) => {
      modelVertex[own] = first + place;
    });
    end += size;
    return { body, index, firstSource: starts[index], order, first, size, modelVertex };
  });
  const [deformableCount, movingCount] = [deformables, moving].map(({ length }) => placed[length]?.first ?? end);
  return { placed, deformableCount, movingCount, end };
}
