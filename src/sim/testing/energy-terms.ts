// The energy of a step, written plainly in f64 from its definition and the input. Nothing here has a derivative.
import { add, cross, dot, length, normalize, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Cloth, Solid } from '../model/input.ts';
import { bodyStarts } from '../model/model.ts';
import { MIN_DAMPED_VOLUME } from '../solver/constants.ts';
import { rowsOf, type Scene } from './bodies.ts';
import { airTerms } from './energy-terms-of-air.ts';
import { pressureTerm, strainLimitTerms } from './energy-terms-of-cloth.ts';
import { contactTerms } from './energy-terms-of-contact.ts';
import { seamTerms } from './energy-terms-of-seams.ts';
import { cornersOf } from './pairs.ts';

/** One summand, as a function of the coordinates in which its Hessian is projected. Those are of size 1. */
export interface Term {
  name: string;
  vertices: number[];
  coordinates(points: Vec3[]): readonly number[];
  energy(coordinates: readonly number[]): number;
  /** Where the second derivative by the last coordinate is taken, if not in place. */
  filter?(last: number): number;
}

/** How a step began. */
export interface Step {
  start: Float64Array;
  velocities: Float64Array;
  pinTargets: Float64Array;
  doublings: Uint32Array;
}

/** The terms that are not zero at `positions`, with friction frozen at the start. */
export function energyTerms(scene: Scene, step: Step, positions: Float64Array): Term[] {
  const { input, model } = scene;
  const h = input.timeStep;
  const masses = new Float64Array(model.movingCount);
  const terms: Term[] = [];
  input.bodies.forEach((body, index) => {
    if (body.type === 'collider') return;
    const cells = (body.type === 'solid' ? rowsOf(body.tets, 4) : rowsOf(body.triangles)).map((cell) =>
      cell.map((own) => model.sources.indexOf(bodyStarts(input.bodies)[index] + own)),
    );
    const cellAt = (vertices: number[]) => ({
      vertices,
      rest: cornersOf(vertices, model.rest),
      start: cornersOf(vertices, step.start),
      rate: body.damping / h,
    });
    cells.map(cellAt).forEach((cell, place) => {
      const mass = body.type === 'solid' ? body.density * volumeOf(cell.rest) : body.areaDensity * areaOf(cell.rest);
      for (const vertex of cell.vertices) masses[vertex] += Math.abs(mass) / cell.vertices.length;
      terms.push(...(body.type === 'solid' ? tetTerms(body, cell) : membraneTerms(body, cell, place)));
    });
    if (body.type === 'cloth' && body.pressure) terms.push(...cells.map((cell) => pressureTerm(body.pressure, cell)));
    if (body.type === 'cloth') terms.push(...hingesOf(cells).map((hinge) => hingeTerm(body, cellAt(hinge))));
  });

  const spring = (name: string, vertex: number, stiffness: number, target: Vec3): Term => ({
    name,
    vertices: [vertex],
    coordinates: ([point]) => subtract(point, target),
    energy: (offset) => (stiffness / 2) * Math.hypot(...offset) ** 2,
  });
  masses.forEach((mass, vertex) => {
    const coast = add(scale(vectorAt(step.velocities, vertex), h), scale(input.gravity, h * h));
    if (mass > 0) terms.push(spring('inertia', vertex, mass / h ** 2, add(vectorAt(step.start, vertex), coast)));
  });
  model.pins.forEach(({ vertex }, place) => {
    terms.push(spring('pin', vertex, model.traits[4 * vertex + 1], vectorAt(step.pinTargets, place)));
  });
  return [...terms, ...seamTerms(scene, masses), ...airTerms(scene, step), ...contactTerms(scene, step, positions)];
}

interface Cell {
  vertices: number[];
  rest: Vec3[];
  start: Vec3[];
  /** β / h */
  rate: number;
}

const armsOf = ([first, ...others]: Vec3[]) => others.map((point) => subtract(point, first));
const determinant = ([a, b, c]: Vec3[]) => dot(a, cross(b, c));
const volumeOf = (points: Vec3[]) => determinant(armsOf(points)) / 6;
const normalOf = ([a, b, c]: Vec3[]) => cross(subtract(b, a), subtract(c, a));
const areaOf = (points: Vec3[]) => length(normalOf(points)) / 2;
const columnsOf = (f: readonly number[]) => rowsOf(f) as unknown as Vec3[];

/** Where the linear map that takes the three arms `from` to `to` takes a vector, by Cramer's rule. */
const mapped = (from: Vec3[], to: Vec3[], vector: Vec3) =>
  to.map((arm, i) => scale(arm, determinant(from.with(i, vector)) / determinant(from))).reduce(add);

const AXES = columnsOf([1, 0, 0, 0, 1, 0, 0, 0, 1]);

function tetTerms({ youngsModulus, poissonRatio, model }: Solid, { vertices, rest, start, rate }: Cell): Term[] {
  const mu = youngsModulus / (2 * (1 + poissonRatio));
  const lambda = (youngsModulus * poissonRatio) / ((1 + poissonRatio) * (1 - 2 * poissonRatio));
  const ofVolume = {
    'stable-neo-hookean': (j: number) => -mu * (j - 1) + ((lambda + mu) / 2) * (j - 1) ** 2,
    'neo-hookean': (j: number) => -mu * Math.log(j) + (lambda / 2) * Math.log(j) ** 2,
  };
  const term = (name: string, law: Solid['model'], reference: Vec3[], weight: number): Term => ({
    name,
    vertices,
    coordinates: (points) => AXES.flatMap((axis) => mapped(armsOf(reference), armsOf(points), axis)),
    energy: (f) =>
      weight *
      Math.abs(volumeOf(rest)) *
      ((mu / 2) * (Math.hypot(...f) ** 2 - 3) + ofVolume[law](determinant(columnsOf(f)))),
  });
  const isDamped = rate > 0 && volumeOf(start) / volumeOf(rest) >= MIN_DAMPED_VOLUME;
  return [term('tet', model, rest, 1), ...(isDamped ? [term('tet damping', 'stable-neo-hookean', start, rate)] : [])];
}

function membraneTerms(cloth: Cloth, { vertices, rest, start, rate }: Cell, triangle: number): Term[] {
  const normal = normalize(normalOf(rest));
  const warp = vectorAt(cloth.warp, triangle);
  const coordinates = (points: Vec3[]) =>
    [warp, cross(normal, warp)].flatMap((thread) => mapped([...armsOf(rest), normal], armsOf(points), thread));
  const term = (name: string, stiffness: number, strainOf: (threads: Vec3[]) => number): Term => {
    const atStart = strainOf(columnsOf(coordinates(start)));
    const energy = (f: readonly number[]) => {
      const strain = strainOf(columnsOf(f));
      return (stiffness / 2) * areaOf(rest) * (strain ** 2 + rate * (strain - atStart) ** 2);
    };
    return { name, vertices, coordinates, energy };
  };
  const terms = [
    term('warp', cloth.stretchStiffness[0], ([u]) => length(u) - 1),
    term('weft', cloth.stretchStiffness[1], ([, v]) => length(v) - 1),
    term('shear', cloth.shearStiffness, ([u, v]) => dot(u, v)),
  ];
  return [...terms, ...strainLimitTerms(cloth, terms[0], areaOf(rest))];
}

/** The shared edge and the two wings of each two neighbouring triangles. */
const hingesOf = (triangles: number[][]) =>
  triangles.flatMap((a, index) =>
    triangles.slice(0, index).flatMap((b) => {
      const edge = a.filter((vertex) => b.includes(vertex));
      return edge.length === 2 ? [[...new Set([...edge, ...a, ...b])]] : [];
    }),
  );

/** Zero when flat: the angle round the edge from straight on from one wing to the other wing. */
function bendOf(points: Vec3[]) {
  const [edge, left, right] = armsOf(points);
  const up = normalize(cross(edge, left));
  return Math.atan2(dot(right, up), dot(right, cross(normalize(edge), up)));
}

function hingeTerm({ bendStiffness }: Cloth, { vertices, rest, start, rate }: Cell): Term {
  const [a, b, left, right] = rest;
  const stiffness = (bendStiffness * length(subtract(b, a)) ** 2) / (areaOf([a, b, left]) + areaOf([a, b, right]));
  return {
    name: 'hinge',
    vertices,
    coordinates: (points) => [bendOf(points)],
    energy: ([angle]) => (stiffness / 2) * ((angle - bendOf(rest)) ** 2 + rate * (angle - bendOf(start)) ** 2),
  };
}
