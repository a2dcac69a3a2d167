import type { Fault } from './input-error.ts';
import { excess } from './limits.ts';
import type { SceneMotion } from './schema/motion.ts';
import type { SceneObject } from './schema/object.ts';
import { length, subtract } from './vector.ts';

/** The objects whose keys, or whose pins' keys, pass the limits of a steady motion. */
export function keyedSpeedFaults(objects: SceneObject[], fps: number): Fault[] {
  return objects.flatMap((object) => {
    const movers = 'pins' in object ? object.pins : object.type === 'ground' ? [] : [object];
    const message = movers.map(({ motion }) => tooFast(motion, fps)).find(Boolean);
    const inside = object.type === 'group' ? keyedSpeedFaults(object.children, fps) : [];
    return message ? [{ object: object.name, message }, ...inside] : inside;
  });
}

/** Keys that are less than a frame apart are a cut, and count as a frame apart. */
function tooFast({ keys = [] }: SceneMotion = {}, fps: number): string | undefined {
  for (let index = 1; index < keys.length; index++) {
    const [from, to] = [keys[index - 1], keys[index]];
    const rateOf = (part: 'position' | 'rotation'): number =>
      Math.round((length(subtract(to[part], from[part])) * fps) / Math.max(to.frame - from.frame, 1));
    const over = excess('speed', rateOf('position')) ?? excess('spin', rateOf('rotation'));
    if (over) return `its keys move it at ${over}`;
  }
}
