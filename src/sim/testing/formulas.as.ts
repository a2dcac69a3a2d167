import {
  barrier,
  barrierCurvature,
  barrierSlope,
  filteredCurvature,
  mollifiedModes,
  mollifier,
  mollifierSlope,
} from '../cpu/contact/barrier.as';
import { Numbers } from '../cpu/math/arrays.as';
import { clearScratch } from '../cpu/math/scratch.as';

export { scratch } from '../cpu/math/scratch.as';

/** In the order of `FORMULAS` in probe.ts. */
export function evaluateFormulas(values: Numbers<f64>, s: f64, f: f64): void {
  clearScratch();
  const modes = mollifiedModes(s, f, barrierCurvature(f));
  values[0] = barrier(f);
  values[1] = barrierSlope(f);
  values[2] = barrierCurvature(f);
  values[3] = filteredCurvature(f);
  values[4] = mollifier(s);
  values[5] = mollifierSlope(s);
  values[6] = modes.smaller;
  values[7] = modes.larger;
  values[8] = modes.cosine;
  values[9] = modes.sine;
}
