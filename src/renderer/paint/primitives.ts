import type { ObjectDocument } from '../../scene/editing/tree.ts';
import { InputError } from '../../scene/input-error.ts';
import { withDetail } from '../../scene/primitives/detail.ts';
import { CLOSED_INSTEAD, checkedSize, primitiveVertexCount } from '../../scene/primitives/primitive.ts';
import { geometrySchema, type Primitive } from '../../scene/schema/geometry.ts';
import type { MeshObject } from '../../scene/schema/object.ts';

export interface BuiltPrimitive {
  shape: Primitive;
  filled: boolean;
  vertexCount: number;
}

/** Undefined for a mesh file, and for a primitive that cannot be built as the document has it. */
export function primitiveOf({ type, geometry }: ObjectDocument, detail = 1): BuiltPrimitive | undefined {
  const { data } = geometrySchema.safeParse(geometry);
  const filled = type === 'solid';
  if (!data?.primitive || (filled && data.primitive in CLOSED_INSTEAD)) return undefined;
  try {
    const shape = withDetail({ type, geometry: data } as MeshObject, detail).geometry as Primitive;
    checkedSize(shape, filled);
    return { shape, filled, vertexCount: primitiveVertexCount(shape, filled) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
