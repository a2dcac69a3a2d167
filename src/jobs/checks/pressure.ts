import { isDeepStrictEqual } from 'node:util';
import { vertexAreas } from '../../geometry/vertex-areas.ts';
import { fileNumber } from '../../scene/file-numbers.ts';
import { vectorAt } from '../../scene/vector.ts';
import { type Cloth, restOf, type SimulationInput } from '../../sim/model/input.ts';
import { inputIn } from '../../sim/model/keys.ts';
import { BURST_STRAIN } from '../../sim/model/strain-limit.ts';
import { hasPressure, type Part, pressurisedParts } from '../shot/enclosures.ts';
import type { Shot, ShotObject } from '../shot/shot.ts';
import { counted, formatPoint, rounded } from '../wording.ts';
import type { Problem } from './problem.ts';

/** Other shapes, and meshes that shear easily, burst sooner than the sphere of the formula. */
const NEAR_BURSTING = 0.8;
const LISTED_VERTICES = 6;

export function* pressure(shot: Shot): Iterable<Problem> {
  const parts = pressurisedParts(shot.objects, shot.input.seams);
  for (const [index, object] of shot.objects.entries()) {
    if (!hasPressure(object)) continue;
    const own = parts.filter(({ panels }) => panels.some((panel) => panel.object === object));
    const [closed, open, flat] = (['closed', 'open', 'flat'] as const).map((state) =>
      own.filter((part) => part.state === state),
    );
    if (open.length > 0) yield openParts(object, open, closed.length > 0);
    if (flat.length > 0) {
      const message =
        'it has a pressure, but lies flat in one plane with the cloth that closes it, so it has no inside. ' +
        'Place the panels so that they face each other';
      yield { severity: 'error', object: object.name, message };
    }
    yield* unevenPressure(object, closed);
    yield* bursting(shot, index, closed);
  }
}

function openParts(owner: ShotObject, parts: Part[], hasClosedParts: boolean): Problem {
  const leaking = parts.flatMap(({ panels }) => panels).filter(({ openEdges }) => openEdges.length > 0);
  const { object, openEdges } = leaking.find((panel) => panel.object === owner) ?? leaking[0];
  const edges = leaking.reduce((sum, panel) => sum + panel.openEdges.length / 2, 0);
  const place = vectorAt(object.body.positions, openEdges[0]);
  const vertices = [...new Set(openEdges)];
  const listed = vertices.slice(0, LISTED_VERTICES).map((vertex) => fileNumber(object.fromFile, vertex));
  const border =
    `a border of ${counted(edges, 'edge')}, through vertices ${listed.join(', ')}${vertices.length > listed.length ? ', …' : ''}` +
    `${object === owner ? '' : ` of "${object.name}"`}, the first at ${formatPoint(place)}`;
  const message = hasClosedParts
    ? `its pressure acts only on its closed parts. The rest is open, with ${border}`
    : `it has a pressure, but it is open: it has ${border}. Close it or sew it shut, or remove the pressure`;
  return { severity: hasClosedParts ? 'warning' : 'error', object: owner.name, message, place };
}

/** Panels with different pressures would drive their part along like a rocket. */
function* unevenPressure(owner: ShotObject, parts: Part[]): Iterable<Problem> {
  const pressureOf = ({ source }: ShotObject): unknown => source.type === 'cloth' && source.pressure;
  const other = parts
    .flatMap(({ panels }) => panels)
    .find(({ object }) => !isDeepStrictEqual(pressureOf(object), pressureOf(owner)));
  if (!other) return;
  const message = `seams close it together with "${other.object.name}", so the two need the same pressure`;
  yield { severity: 'error', object: owner.name, message };
}

/** A sphere rests where k (λ - 1) = ½ p R λ², which has no solution above p = k / 2R. */
function* bursting({ input }: Shot, index: number, parts: Part[]): Iterable<Problem> {
  const { name, strainLimit } = input.bodies[index] as Cloth;
  if (strainLimit !== undefined || parts.length === 0) return;
  const radius = Math.sqrt(Math.max(...parts.map(restAreaOf)) / (4 * Math.PI));
  const [{ pressure, most }] = statesOf(input, index)
    .map(({ pressure = 0, stretchStiffness }) => ({ pressure, most: Math.min(...stretchStiffness) / (2 * radius) }))
    .sort((a, b) => b.pressure / b.most - a.pressure / a.most);
  if (pressure < NEAR_BURSTING * most) return;
  const message =
    `its pressure of ${rounded(pressure)} Pa may burst it: a sphere of this area and stiffness holds ${rounded(most)} Pa at most. ` +
    `It would then swell to about ${BURST_STRAIN} times its size. Lower the pressure, raise stretchStiffness, or set a strainLimit`;
  yield { severity: 'warning', object: name, message };
}

const restAreaOf = ({ panels }: Part): number =>
  panels
    .map(({ object, triangles }) => vertexAreas(restOf(object.body), triangles).reduce((sum, area) => sum + area))
    .reduce((sum, area) => sum + area);

/** The cloth at the start, and at each of its keys. */
function statesOf(input: SimulationInput, index: number): Cloth[] {
  const own = input.keyed?.filter(({ path }) => path[0] === 'bodies' && path[1] === index) ?? [];
  const steps = own.flatMap(({ keys }) => keys.map(({ seconds }) => Math.max(seconds / input.timeStep - 1, 0)));
  return [0, ...steps].map((step) => inputIn({ ...input, keyed: own }, step).bodies[index] as Cloth);
}
