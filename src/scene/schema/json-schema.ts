import { z } from 'zod';
import { HINTS } from './hints.ts';
import { sceneSchema } from './scene.ts';

/** What editors complete and check scene files by. Rules between fields are beyond it, and left to `pliant check`. */
export function sceneJsonSchema(): object {
  const schema = z.toJSONSchema(sceneSchema, {
    // The latest draft that every editor knows.
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      // A key that must be absent, as `primitive` beside `file`.
      if (zodSchema instanceof z.ZodUndefined) jsonSchema.not = {};
      if (zodSchema instanceof z.ZodTuple) jsonSchema.minItems = jsonSchema.maxItems = zodSchema.def.items.length;
      const unit = HINTS.get(zodSchema)?.unit;
      if (unit) jsonSchema.description = `${z.globalRegistry.get(zodSchema)?.description} Unit: ${unit}.`;
    },
  });
  return { title: 'Pliant scene', ...schema };
}
