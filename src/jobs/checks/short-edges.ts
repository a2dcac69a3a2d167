import { areaOf } from '../../geometry/meshing/measures.ts';
import { firstCornersOfEdges, nextCorner } from '../../geometry/triangle-soup.ts';
import { excess } from '../../scene/limits.ts';
import { length, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Shot } from '../shot/shot.ts';
import { counted, formatLength, formatPoint, rounded } from '../wording.ts';
import { deformables, type Problem } from './problem.ts';

/** Across a square cell the nearest elements are 0.7 edges apart, and cells get squeezed, so this leaves room. */
const SAFE_SHARE_OF_AN_EDGE = 1 / 4;

/** Where edges are shorter than the contact distance, a surface is in contact with itself at rest, and swells. */
export function* shortEdges(shot: Shot): Iterable<Problem> {
  const { contactDistance } = shot.input.solver;
  const coarsen = shot.scene.detail > 1 ? 'lower detail' : 'use a coarser mesh';
  for (const { name, positions, triangles } of deformables(shot)) {
    const short: { span: number; place: Vec3 }[] = [];
    let edges = 0;
    firstCornersOfEdges(triangles).forEach((first, corner) => {
      if (first !== corner) return;
      edges++;
      const place = vectorAt(positions, triangles[corner]);
      const span = length(subtract(vectorAt(positions, triangles[nextCorner(corner)]), place));
      if (span > 0 && rounded(span, 6) <= contactDistance) short.push({ span, place });
    });
    if (short.length === 0) continue;
    const { span, place } = short.reduce((a, b) => (b.span < a.span ? b : a));
    // Each edge meets those within a disc whose radius is the contact distance.
    const shareInReach = Math.min((Math.PI * contactDistance ** 2) / areaOf({ positions, triangles }), 1);
    const over = excess('restingContacts', rounded((edges ** 2 * shareInReach) / 2, 2));
    const effect = over ? `have about ${over}` : 'push against itself';
    const message =
      `it has ${counted(short.length, 'edge')} no longer than the contact distance of ${formatLength(contactDistance)}, ` +
      `so it would ${effect}. The shortest is ${formatLength(span)}, at ${formatPoint(place)}. ` +
      `Set solver.contactDistance to ${rounded(SAFE_SHARE_OF_AN_EDGE * span, 1)}, or ${coarsen}`;
    yield { severity: over ? 'error' : 'warning', object: name, message, place };
  }
}
