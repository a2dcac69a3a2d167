import type { PinSelection } from '../../scene/schema/pin.ts';
import { vectorAt } from '../../scene/vector.ts';

/** In metres. A vertex on a side of the box stays in it, although 0.1 + 0.2 rounds to more than 0.3. */
const BOX_SLACK = 1e-9;

/** The selected vertices in rising order. Numbers past the end of the mesh are left out, for `check` to report. */
export function selectVertices({ box, vertices }: PinSelection, positions: Float64Array): Uint32Array {
  const listed = new Set(vertices);
  const isSelected = (vertex: number): boolean =>
    box
      ? vectorAt(positions, vertex).every(
          (value, axis) => value >= box.min[axis] - BOX_SLACK && value <= box.max[axis] + BOX_SLACK,
        )
      : listed.has(vertex);
  return Uint32Array.from({ length: positions.length / 3 }, (_, vertex) => vertex).filter(isSelected);
}
