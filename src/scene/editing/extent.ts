import { SLEEVE_SHARE } from '../primitives/tee.ts';
import { widestRadius } from '../primitives/tube.ts';
import { geometrySchema, type Primitive } from '../schema/geometry.ts';
import { add, perAxis, perPair, scale, subtract, type Vec3 } from '../vector.ts';
import { toWorldOf } from './placement.ts';
import type { TreeEntry } from './tree.ts';

/** A box along the axes of the world. */
export interface Extent {
  min: Vec3;
  max: Vec3;
}

/** The extent of the object of that name, for one whose mesh is in a file and so cannot be told from the document. */
export type Measure = (name: string) => Extent | undefined;

export const perComponent = (value: (axis: number) => number): Vec3 => [value(0), value(1), value(2)];

export const enclose = (extents: readonly Extent[]): Extent => ({
  min: perComponent((axis) => Math.min(...extents.map(({ min }) => min[axis]))),
  max: perComponent((axis) => Math.max(...extents.map(({ max }) => max[axis]))),
});

/** A box that holds an object's own mesh, if it has one. */
export function extentOf(entry: TreeEntry, measure: Measure): Extent | undefined {
  const geometry = geometrySchema.safeParse(entry.object.geometry).data;
  if (!geometry?.primitive) return measure(entry.object.name);
  const { x, y, z, origin } = toWorldOf(entry);
  const half = halfSize(geometry);
  const reach = perComponent((axis) => {
    const parts = [x[axis] * half[0], y[axis] * half[1], z[axis] * half[2]].map(Math.abs);
    return geometry.primitive === 'sphere' ? Math.hypot(...parts) : parts[0] + parts[1] + parts[2];
  });
  return { min: subtract(origin, reach), max: add(origin, reach) };
}

export function halfSize(shape: Primitive): Vec3 {
  switch (shape.primitive) {
    case 'grid':
      return [perPair(shape.size)[0] / 2, 0, perPair(shape.size)[1] / 2];
    case 'box':
      return scale(perAxis(shape.size), 0.5);
    case 'sphere':
      return perAxis(shape.radius);
    case 'furball':
      return perAxis(shape.radius + shape.hairLength);
    case 'cylinder':
      return [shape.radius, shape.height / 2, shape.radius];
    case 'capsule':
      return [shape.radius, shape.length / 2 + shape.radius, shape.radius];
    case 'tube':
      return [widestRadius(shape), shape.height / 2, widestRadius(shape)];
    case 'tee':
      return [shape.width * (0.5 + SLEEVE_SHARE), shape.height / 2, 0];
    case 'torus':
      return [shape.radius + shape.tubeRadius, shape.tubeRadius, shape.radius + shape.tubeRadius];
  }
}
