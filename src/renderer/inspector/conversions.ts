import { isRecord, valueAt } from '../../scene/document.ts';
import { halfSize } from '../../scene/editing/extent.ts';
import type { ObjectDocument, ObjectType } from '../../scene/editing/tree.ts';
import { hasKeys } from '../../scene/keyable.ts';
import { CLOTH_PRESETS, SOLID_PRESETS } from '../../scene/materials.ts';
import { type Form, fieldOf } from '../../scene/schema/form.ts';
import { geometrySchema, type Primitive } from '../../scene/schema/geometry.ts';
import { objectSchema } from '../../scene/schema/object.ts';
import { perAxis, perPair, scale, type Vec3 } from '../../scene/vector.ts';
import { fieldsIn } from './slots.ts';

type Fields = Record<string, unknown>;

const OBJECT = fieldOf('object', objectSchema).form;
const GEOMETRY = fieldOf('geometry', geometrySchema).form;

/** The height of the box that a grid becomes as a solid, as a share of its shorter side. */
const SLAB_HEIGHT = 0.02;
/** The tube of a torus that was another shape, as a share of its radius: that of the default torus. */
const TUBE_SHARE = 0.3;

/** The object as another type, without what does not apply to that type. */
export function withType(object: ObjectDocument, type: ObjectType): Fields {
  const converted = applicable({ ...object, type }, OBJECT);
  const { data: shape } = geometrySchema.safeParse(object.geometry);
  if (type === 'solid' && shape?.primitive === 'grid') {
    const [x, z] = perPair(shape.size);
    const [alongX, alongZ] = perPair(shape.segments);
    const height = Number((SLAB_HEIGHT * Math.min(x, z)).toPrecision(2));
    converted.geometry = { primitive: 'box', size: [x, height, z], segments: [alongX, 1, alongZ] };
  }
  if (type === 'solid' && shape?.primitive === 'tube') converted.geometry = withPrimitive(object.geometry, 'cylinder');
  if (type === 'solid' && shape?.primitive === 'tee') converted.geometry = withPrimitive(object.geometry, 'box');
  return converted;
}

function applicable(value: Fields, form: Form): Fields {
  const fields = fieldsIn(form, value);
  const kept = Object.entries(value).flatMap(([key, own]): [string, unknown][] => {
    const inner = fields.find((field) => field.key === key)?.form;
    if (!inner || (inner.kind === 'choice' && !inner.options.includes(own as string))) return [];
    if (inner.kind !== 'fields' || !isRecord(own)) return [[key, own]];
    const rest = applicable(own, inner);
    return Object.keys(rest).length > 0 ? [[key, rest]] : [];
  });
  return Object.fromEntries(kept);
}

/** Another primitive of the same size. Segments are left behind: each shape counts them along other lines. */
export function withPrimitive(geometry: unknown, primitive: string): unknown {
  if (valueAt(geometry, ['primitive']) === primitive) return geometry;
  const { data: old } = geometrySchema.safeParse(geometry);
  if (!old?.primitive) return { primitive };
  const [x, y, z] = sidesOf(old);
  const radius = Math.max(x, z) / 2;
  const lengths: Fields = {
    size: oneIfEqual(primitive === 'grid' ? [x, z] : [x, y, z]),
    radius: primitive === 'furball' ? radius / 2 : radius,
    hairLength: radius / 2,
    tubeRadius: Number((TUBE_SHARE * radius).toPrecision(3)),
    topRadius: radius,
    bottomRadius: radius,
    width: x,
    height: y,
    length: Number(Math.max(y - 2 * radius, radius).toPrecision(3)),
  };
  const carried = fieldsIn(GEOMETRY, { primitive }).filter(
    ({ key, default: usual }) => key in lengths && lengths[key] !== usual,
  );
  return { primitive, ...Object.fromEntries(carried.map(({ key }) => [key, lengths[key]])) };
}

/** A grid is taken to be as high as its shorter side, a tee as deep, and a torus as high as its diameter. */
function sidesOf(shape: Primitive): Vec3 {
  if (shape.primitive === 'grid') {
    const [x, z] = perPair(shape.size);
    return [x, Math.min(x, z), z];
  }
  if (shape.primitive === 'tee') return [shape.width, shape.height, Math.min(shape.width, shape.height)];
  return shape.primitive === 'torus' ? perAxis(2 * shape.radius) : scale(halfSize(shape), 2);
}

const oneIfEqual = (values: unknown[]): unknown => (values.every((value) => value === values[0]) ? values[0] : values);

/** The material with this preset, and without its own values for the fields that the preset sets. Keys stay. */
export function withPreset(material: unknown, preset: string | undefined): Fields {
  const covered = preset && valueAt({ ...CLOTH_PRESETS, ...SOLID_PRESETS }, [preset]);
  const kept = Object.entries(isRecord(material) ? material : {}).filter(
    ([key, value]) => key !== 'preset' && (hasKeys(value) || valueAt(covered, [key]) === undefined),
  );
  return { ...(preset && { preset }), ...Object.fromEntries(kept) };
}
