// Which triangles of the cloth with a pressure hold it in, and which side of them is the inside.
import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import { windPatches } from '../../geometry/clean/winding.ts';
import { firstCornersOfEdges, nextCorner } from '../../geometry/triangle-soup.ts';
import { add, cross, dot, length, scale, subtract, type Vec3, vectorAt, vectorBetween } from '../../scene/vector.ts';
import type { Seam, SimulationInput } from '../../sim/model/input.ts';
import { coverSeams } from './seam-covers.ts';
import type { ShotObject } from './shot.ts';

/** A panel that holds less than this share of its area to the power 3/2 lies flat, and shows no inside. */
const LEAST_BULK = 1e-9;

/** Triangles of one cloth that hang together and are wound alike. */
interface Panel {
  object: ShotObject;
  triangles: Uint32Array;
  /** Two vertices for each edge of its border that no seam closes. */
  openEdges: number[];
}

/** A panel with no border, or the panels that seams join. */
export interface Part {
  panels: Panel[];
  /** If it is `closed`, its triangles face outward. */
  state: 'closed' | 'open' | 'flat';
}

export const hasPressure = ({ body }: ShotObject): boolean => body.type === 'cloth' && body.pressure !== undefined;

/** The parts in which some cloth has a pressure. */
export function pressurisedParts(objects: readonly ShotObject[], seams: readonly Seam[] = []): Part[] {
  if (!objects.some(hasPressure)) return [];
  const stitches = seams.flatMap(({ vertices }) => [...vertices]);
  const sewn = new Set(stitches);
  const cloths = objects.filter((object) => (sewn.size > 0 ? object.body.type === 'cloth' : hasPressure(object)));
  const panels = cloths.flatMap(panelsOf);
  const bordered = panels.filter(({ openEdges }) => openEdges.length > 0);
  const groups = [
    ...panels.filter(({ openEdges }) => openEdges.length === 0).map((panel) => [panel]),
    ...joinedBy(stitches, bordered).map((group) => group.map((panel) => withoutSewnEdges(panel, sewn))),
  ];
  return groups.filter((group) => group.some(({ object }) => hasPressure(object))).map(turnedOutward);
}

export function inflatedOf(objects: readonly ShotObject[], seams: readonly Seam[]): Pick<SimulationInput, 'inflated'> {
  const closed = pressurisedParts(objects, seams).filter(({ state }) => state === 'closed');
  const inflated = closed.map(({ panels }) => {
    const inFrame = (pick: (triangles: Uint32Array) => Iterable<number>): number[] =>
      panels.flatMap(({ object, triangles }) => Array.from(pick(triangles), (own) => object.firstVertex + own));
    const triangles = inFrame((own) => own).concat(coverSeams(inFrame(borderOf), seams));
    return { body: objects.indexOf(panels[0].object), triangles: Uint32Array.from(triangles) };
  });
  return inflated.length > 0 ? { inflated } : {};
}

function panelsOf(object: ShotObject): Panel[] {
  const { wound, patches } = windPatches(object.body.triangles);
  return patches.map((patch) => {
    const triangles = Uint32Array.from(patch.flatMap((each) => [...wound.subarray(3 * each, 3 * each + 3)]));
    return { object, triangles, openEdges: borderOf(triangles) };
  });
}

/** The edges that are not walked as often one way as the other, in the direction of their first walk. */
function borderOf(triangles: Uint32Array): number[] {
  const balance = new Int32Array(triangles.length);
  firstCornersOfEdges(triangles).forEach((edge, corner) => {
    balance[edge] += Math.sign(triangles[nextCorner(corner)] - triangles[corner]);
  });
  return [...balance].flatMap((walks, corner) => (walks ? [triangles[corner], triangles[nextCorner(corner)]] : []));
}

function withoutSewnEdges(panel: Panel, sewn: Set<number>): Panel {
  const isSewn = (end: number): boolean => sewn.has(panel.object.firstVertex + panel.openEdges[end]);
  return { ...panel, openEdges: panel.openEdges.filter((_, end) => !isSewn(end) || !isSewn(end ^ 1)) };
}

/** Each stitch is three vertices of the frame. */
function joinedBy(stitches: number[], panels: Panel[]): Panel[][] {
  const panelAt = new Map<number, number>();
  panels.forEach(({ object, triangles }, panel) => {
    for (const own of triangles) panelAt.set(object.firstVertex + own, panel);
  });
  const pairs: number[] = [];
  for (let first = 0; first < stitches.length; first += 3) {
    const [a, b] = [panelAt.get(stitches[first]), panelAt.get(stitches[first + 1])];
    if (a !== undefined && b !== undefined) pairs.push(a, b);
  }
  const groups = panels.map((): Panel[] => []);
  for (const [panel, root] of connectedParts(pairs, 2, panels.length).entries()) groups[root].push(panels[panel]);
  return groups.filter((group) => group.length > 0);
}

/** Each panel is turned so that the cone from the part's centre to it has a positive volume. */
function turnedOutward(panels: Panel[]): Part {
  if (panels.some(({ openEdges }) => openEdges.length > 0)) return { panels, state: 'open' };
  const faces = panels.map(facesOf);
  const area = faces.flat().reduce((sum, { normal }) => sum + length(normal), 0);
  const centre = faces
    .flat()
    .map(({ middle, normal }) => scale(middle, length(normal) / area))
    .reduce(add);
  const volumes = faces.map((own) =>
    own.reduce((sum, { middle, normal }) => sum + dot(subtract(middle, centre), normal) / 3, 0),
  );
  if (volumes.some((volume) => Math.abs(volume) < LEAST_BULK * area ** 1.5)) return { panels, state: 'flat' };
  const turned = panels.map((panel, place) =>
    volumes[place] > 0 ? panel : { ...panel, triangles: panel.triangles.toReversed() },
  );
  return { panels: turned, state: 'closed' };
}

/** Each normal is as long as its triangle's area. */
function facesOf({ object: { body }, triangles }: Panel): { middle: Vec3; normal: Vec3 }[] {
  return Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
    const [toB, toC] = [vectorBetween(body.positions, a, b), vectorBetween(body.positions, a, c)];
    return {
      middle: add(vectorAt(body.positions, a), scale(add(toB, toC), 1 / 3)),
      normal: scale(cross(toB, toC), 0.5),
    };
  });
}
