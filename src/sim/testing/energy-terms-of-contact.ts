import { cross, dot, length, normalize, subtract, type Vec3 } from '../../scene/vector.ts';
import type { Model } from '../model/model.ts';
import { EDGE_EDGE, FILTER_GAP, PARALLEL_THRESHOLD, POINT_GROUND } from '../solver/constants.ts';
import type { Scene } from './bodies.ts';
import type { Step, Term } from './energy-terms.ts';
import { cornersOf, gapOf, nearbyPairs, type Pair, weighted } from './pairs.ts';

export const barrier = (f: number) => (f < 1 ? ((1 - f * f) * Math.log(f * f)) ** 2 : 0);
export const mollifier = (s: number) => (s < 1 ? 2 * s ** 2 - s ** 4 : 1);

export function contactTerms({ input, model }: Scene, step: Step, positions: Float64Array): Term[] {
  const { contactDistance, frictionVelocity } = model.settings;
  const contactsAt = (at: Float64Array) =>
    nearbyPairs(model, at, at, contactDistance).filter(
      (pair) => gapOf(model, pair, cornersOf(pair.vertices, at)).distance < contactDistance,
    );
  return [
    ...contactsAt(positions).map((pair) => barrierTerm(model, step, pair, positions)),
    ...contactsAt(step.start).flatMap((pair) => frictionTerms(model, step, pair, frictionVelocity * input.timeStep)),
  ];
}

/** The mean κ of the softer side, doubled as often as any of the vertices has been. */
function stiffnessOf({ traits }: Model, { doublings }: Step, { kind, vertices }: Pair) {
  const split = kind === EDGE_EDGE ? 2 : 1;
  const means = [vertices.slice(0, split), vertices.slice(split)].map(
    (side) => side.reduce((sum, vertex) => sum + traits[4 * vertex + 2], 0) / side.length,
  );
  return Math.min(...means) * 2 ** Math.max(...vertices.map((vertex) => doublings[vertex]));
}

function barrierTerm(model: Model, step: Step, pair: Pair, positions: Float64Array): Term {
  const { vertices, kind } = pair;
  const { contactDistance } = model.settings;
  const scale = stiffnessOf(model, step, pair) * contactDistance ** 2;
  const edgesOf = ([a, b, c, d]: Vec3[]) => [subtract(b, a), subtract(d, c)];
  const [firstLength, secondLength] = edgesOf(cornersOf(vertices, model.rest)).map(length);
  const sOf = (points: Vec3[]) =>
    length(edgesOf(points).reduce(cross)) / (Math.sqrt(PARALLEL_THRESHOLD) * firstLength * secondLength);
  const fOf = (points: Vec3[]) => gapOf(model, pair, points).distance / contactDistance;
  const filter = (f: number) => Math.max(f, FILTER_GAP);

  const now = cornersOf(vertices, positions);
  if (kind === EDGE_EDGE && sOf(now) < 1)
    return {
      name: 'mollified',
      vertices,
      coordinates: (points) => [sOf(points), fOf(points)],
      energy: ([s, f]) => scale * mollifier(s) * barrier(f),
      filter,
    };
  const involved = gapOf(model, pair, now).weights.filter((weight) => weight !== 0).length;
  const features = ['point-point', 'point-edge', kind === EDGE_EDGE ? 'edge-edge' : 'point-triangle'];
  return {
    name: kind === POINT_GROUND ? 'ground' : features[involved - 2],
    vertices,
    coordinates: (points) => [fOf(points)],
    energy: ([f]) => scale * barrier(f),
    filter,
  };
}

/** In the coordinates u / ε of the sliding plane. */
function frictionTerms(model: Model, step: Step, pair: Pair, smoothing: number): Term[] {
  const { vertices } = pair;
  const coefficient = model.traits[4 * vertices[0] + 3] * model.traits[4 * vertices[3] + 3];
  if (coefficient === 0) return [];
  const start = cornersOf(vertices, step.start);
  const { weights, offset } = gapOf(model, pair, start);
  const along = normalize(cross(offset, [0.3, 0.5, 0.8]));
  const tangents = [along, normalize(cross(offset, along))];

  const frozen = barrierTerm(model, step, pair, step.start);
  const at = frozen.coordinates(start);
  const opened = (by: number) => frozen.energy(at.with(-1, at[at.length - 1] + by));
  const normalForce = (opened(-1e-6) - opened(1e-6)) / (2e-6 * model.settings.contactDistance);
  return [
    {
      name: 'friction',
      vertices,
      coordinates: (points) => {
        const slip = subtract(weighted(points, weights), weighted(start, weights));
        return tangents.map((tangent) => dot(slip, tangent) / smoothing);
      },
      energy: (slip) => {
        const y = Math.hypot(...slip);
        return coefficient * normalForce * smoothing * (y < 1 ? y ** 2 - y ** 3 / 3 : y - 1 / 3);
      },
    },
  ];
}
