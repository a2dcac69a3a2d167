import { vectorAt } from '../../scene/vector.ts';
import { FLAT, thickness } from '../shot/flatness.ts';
import type { Shot } from '../shot/shot.ts';
import { counted, formatPoint } from '../wording.ts';
import { deformables, elementsOf, type Problem } from './problem.ts';

/** Strain is measured against the rest shape, so an element with no area or volume has none that is finite. */
export function* flatElements(shot: Shot): Iterable<Problem> {
  for (const body of deformables(shot)) {
    const { noun, corners, vertices } = elementsOf(body);
    let count = 0;
    let worst = { element: vertices, thickness: Infinity };
    for (let first = 0; first < vertices.length; first += corners) {
      const element = vertices.subarray(first, first + corners);
      const measured = thickness(body.positions, element);
      if (measured < FLAT) count++;
      if (measured < worst.thickness) worst = { element, thickness: measured };
    }
    if (count === 0) continue;
    const place = vectorAt(body.positions, worst.element[0]);
    const message =
      `it has ${counted(count, `flat ${noun}`)}, with no ${noun === 'tet' ? 'volume' : 'area'}. ` +
      `The flattest joins vertices ${worst.element.join(', ')}, at ${formatPoint(place)}. Mend the mesh there`;
    yield { severity: 'error', object: body.name, message, place };
  }
}
