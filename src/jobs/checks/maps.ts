import { mapLength, mapsOf } from '../shot/maps.ts';
import type { Shot } from '../shot/shot.ts';
import { counted } from '../wording.ts';
import type { Problem } from './problem.ts';

export function* mapLengths({ objects, scene }: Shot): Iterable<Problem> {
  for (const object of objects) {
    const { name, source, body, tetSize } = object;
    for (const [field, values] of mapsOf(source)) {
      const expected = mapLength(source, object, scene.detail);
      if (values.length === expected) continue;
      const which = body.type === 'solid' && tetSize === undefined ? ', with those inside' : '';
      const message =
        `maps.${field} has ${counted(values.length, 'value')}, but the mesh has ` +
        `${counted(expected, 'vertex', 'vertices')}${which}. A map takes one multiplier for each`;
      yield { severity: 'error', object: name, message };
    }
  }
}

/** A multiplier does nothing to a value of zero, which is the default of `damping`. */
export function* idleMaps({ objects, input }: Shot): Iterable<Problem> {
  for (const [index, { name, body }] of objects.entries()) {
    for (const field of Object.keys((body.type !== 'collider' && body.maps) || {})) {
      const isKeyed = input.keyed?.some(({ path }) => path.join() === `bodies,${index},${field}`);
      if (isKeyed || Reflect.get(body, field) !== 0) continue;
      const message = `maps.${field} has no effect, since it multiplies a material.${field} of 0`;
      yield { severity: 'warning', object: name, message };
    }
  }
}
