import { BoxTree } from '../../geometry/box-tree.ts';
import { edgeEdgeDistanceSquared, pointTriangleDistanceSquared } from '../../geometry/distances.ts';
import { type FeatureVisitor, visitFeatures } from '../../geometry/near-features.ts';
import { normalOf } from '../../geometry/parting-directions.ts';
import { TriangleSoup } from '../../geometry/triangle-soup.ts';
import { dot, normalize, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import { type Body, restOf, type SimulationInput } from '../../sim/model/input.ts';
import { greatestThickness, joinsOf, thicknessOf } from '../../sim/model/shells.ts';
import { FACING, KEPT_SPAN, OVERLAP_BELOW } from '../../sim/solver/constants.ts';
import type { Shot } from '../shot/shot.ts';
import { heightAbove, surfaceOf, verticesOf } from '../surfaces.ts';
import { formatLength, formatPoint, rounded } from '../wording.ts';
import { deformables, type Problem, touchingGap } from './problem.ts';

/** Where two things come nearest, of all places where they lie in each other's thickness. */
interface Overlap {
  body: Body;
  /** As the message calls it. */
  other: string;
  distance: number;
  /** The distance that their thickness asks for. */
  offset: number;
  place: Vec3;
}

export function* thicknessWithIpc({ input }: Shot): Iterable<Problem> {
  const thick = input.bodies.find((body) => thicknessOf(body) > 0);
  if (!thick || input.solver.barrier !== 'ipc') return;
  const message = 'it has a thickness, which the standard IPC baseline does not keep. Set solver.barrier to "gipc"';
  yield { severity: 'error', object: thick.name, message };
}

/** The solver pushes apart what starts within its thickness. But layers of one piece keep no more than they have at rest. */
export function* thicknessOverlaps(shot: Shot): Iterable<Problem> {
  const { input } = shot;
  // What touches or crosses is an error of other checks.
  const isApart = ({ distance }: Overlap): boolean => distance >= touchingGap(shot);
  const where = ({ distance, other, place, offset }: Overlap): string =>
    `${formatLength(distance)} from ${other} at ${formatPoint(place)}, where thickness takes ${formatLength(offset)}`;

  for (const overlap of startOverlaps(shot).filter(isApart)) {
    const { body, distance, offset, place } = overlap;
    const lack = offset - distance + input.solver.contactDistance;
    const message =
      `it starts ${where(overlap)}, so they are pushed apart in the first steps. For a still start, move them ` +
      `${formatLength(lack)} farther apart, or lower material.thickness to a mean of ${roundedDown(distance)} for the two`;
    yield { severity: 'warning', object: body.name, message, place };
  }
  for (const overlap of overlapsAmongBodies(input, 'rest').filter(isApart)) {
    const message =
      `its rest shape is ${where(overlap)}, and those layers keep only the distance that they have. ` +
      `Model them farther apart, or set material.thickness to ${roundedDown(overlap.distance)}`;
    yield { severity: 'warning', object: overlap.body.name, message, place: overlap.place };
  }
}

/** Rounding to two digits adds 5% at most. */
const roundedDown = (distance: number): number => rounded(0.95 * distance, 2);

/** What the solver pushes apart in the first steps. */
export const startOverlaps = (shot: Shot): Overlap[] => [
  ...overlapsAmongBodies(shot.input, 'start'),
  ...overlapsWithGrounds(shot),
];

function* overlapsWithGrounds(shot: Shot): Iterable<Overlap> {
  for (const body of deformables(shot).filter(thicknessOf)) {
    const points = verticesOf(body.triangles).map((vertex) => vectorAt(body.positions, vertex));
    for (const ground of shot.grounds) {
      const place = points.reduce((a, b) => (heightAbove(ground, b) < heightAbove(ground, a) ? b : a));
      const [distance, offset] = [heightAbove(ground, place), thicknessOf(body) / 2];
      if (distance < offset - OVERLAP_BELOW * shot.input.solver.contactDistance)
        yield { body, other: `the ground "${ground.name}"`, distance, offset, place };
    }
  }
}

/** Between pieces at the start, or within each piece at rest. One for each two bodies. */
function overlapsAmongBodies(input: SimulationInput, shape: 'start' | 'rest'): Overlap[] {
  const { bodies, solver } = input;
  if (greatestThickness(bodies) === 0) return [];
  const { pieces, garments, seamDistances } = joinsOf(input);
  const soup = new TriangleSoup(bodies.map((body) => surfaceOf(body, shape === 'rest' ? restOf(body) : undefined)));
  const { positions: x, triangles } = soup;
  const bodyOf = bodies.flatMap(({ positions }, index) => new Array<number>(positions.length / 3).fill(index));
  const halfOf = (triangle: number): number => thicknessOf(bodies[bodyOf[triangles[3 * triangle]]]) / 2;
  const toSeam = (side: number[]): number => Math.min(...side.map((vertex) => seamDistances[vertex]));

  const nearest = new Map<number, Overlap>();
  const note = (distance: number, first: number[], second: number[]): void => {
    const span = garments[first[0]] === garments[second[0]] ? KEPT_SPAN * (toSeam(first) + toSeam(second)) : Infinity;
    const offset = Math.min(visitor.limit, span - solver.contactDistance);
    const [earlier, later] = [bodyOf[first[0]], bodyOf[second[0]]].sort((a, b) => a - b);
    const key = bodies.length * earlier + later;
    if (distance >= (nearest.get(key)?.distance ?? offset - OVERLAP_BELOW * solver.contactDistance)) return;
    const [body, met] = (bodies[later].type === 'collider' ? [earlier, later] : [later, earlier]).map((i) => bodies[i]);
    const other = body === met ? 'itself' : `"${met.name}"`;
    // A collider's edge can be long, so the place is on the side that moves.
    const place = vectorAt(x, bodies[bodyOf[first[0]]].type === 'collider' ? second[0] : first[0]);
    if (distance < offset) nearest.set(key, { body, other, distance, offset, place });
  };
  const heightOver = (p: number, a: number, b: number, c: number): number => {
    const normal = normalize(normalOf([vectorAt(x, a), vectorAt(x, b), vectorAt(x, c)]));
    return Math.abs(dot(subtract(vectorAt(x, p), vectorAt(x, a)), normal));
  };
  const visitor: FeatureVisitor = {
    limit: 0,
    vertexAndTriangle(p, a, b, c) {
      const distance = Math.sqrt(pointTriangleDistanceSquared(x, p, a, b, c));
      if (distance < visitor.limit && (shape === 'start' || heightOver(p, a, b, c) >= FACING * distance))
        note(distance, [p], [a, b, c]);
    },
    twoEdges(p, q, a, b) {
      const distance = shape === 'start' ? Math.sqrt(edgeEdgeDistanceSquared(x, p, q, a, b)) : Infinity;
      if (distance < visitor.limit) note(distance, [p, q], [a, b]);
    },
  };

  const tree = new BoxTree(soup);
  tree.widen(halfOf);
  tree.forEachPair(0, (first, second) => {
    visitor.limit = halfOf(first) + halfOf(second);
    const isOnePiece = pieces[triangles[3 * first]] === pieces[triangles[3 * second]];
    if (visitor.limit > 0 && isOnePiece === (shape === 'rest')) visitFeatures(soup, first, second, visitor);
    return 0;
  });
  return [...nearest.values()];
}
