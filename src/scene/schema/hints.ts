import { z } from 'zod';

/** What an editor needs to know of a field, beyond the values that it takes. */
export interface Hints {
  /** Where the key reads badly. */
  label?: string;
  unit?: string;
  /** The values that are sensible. Dragging keeps to them, but the schema alone says what is valid. */
  range?: readonly [min: number, max: number];
  logarithmic?: boolean;
  /** What one step adds, where a hundredth of the range is too coarse. */
  step?: number;
  /** The names of the numbers in a list, if not X, Y and Z. */
  axes?: readonly string[];
  /** What a field with no default holds when it is added. */
  initial?: unknown;
  /** An edit moves or changes the mesh, so only the start frame shows it. */
  reshapes?: boolean;
  /** Few need it, so its section starts folded. */
  advanced?: boolean;
  /** For a field that the editor of its kind would serve badly. */
  widget?: Widget;
}

export type Widget =
  | 'name'
  | 'color'
  | 'preset'
  | 'geometry'
  | 'meshFile'
  | 'meshName'
  | 'playback'
  | 'tetSize'
  | 'pins'
  | 'pinSelection'
  | 'spin'
  | 'motion'
  | 'attach'
  | 'maps'
  | 'seams'
  | 'repair'
  | 'start'
  | 'outliner'
  | 'none';

export const HINTS = z.registry<Hints>();

export const PLACE: Hints = { unit: 'm', range: [-100, 100], step: 0.01 };
export const EXTENT: Hints = { unit: 'm', range: [0.001, 100], step: 0.01 };
export const ANGLES: Hints = { unit: '°', range: [-360, 360], step: 1 };
export const FRAME: Hints = { range: [0, 10_000] };
export const VELOCITY: Hints = { unit: 'm/s', range: [-50, 50], step: 0.01 };

export const decades = (min: number, max: number, unit?: string): Hints => ({
  unit,
  range: [min, max],
  logarithmic: true,
});
