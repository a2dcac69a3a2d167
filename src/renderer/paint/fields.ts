import { type Field, fieldOf } from '../../scene/schema/form.ts';
import { clothMapsSchema, type PaintedField, type PaintedType, solidMapsSchema } from '../../scene/schema/maps.ts';
import { fieldsIn } from '../inspector/slots.ts';

export type MapField = Field & { key: PaintedField };

/** The maps that each type of object can have. */
export const MAP_FIELDS = {
  cloth: fieldsIn(fieldOf('maps', clothMapsSchema).form, {}),
  solid: fieldsIn(fieldOf('maps', solidMapsSchema).form, {}),
} as Record<PaintedType, MapField[]>;

export const isPaintedType = (type: unknown): type is PaintedType => type === 'cloth' || type === 'solid';
