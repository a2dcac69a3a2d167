// The paper's barrier in f = d / d̂, and its mollifier in s = |a × b| / √ε_x for edges a and b. Both are for arguments below 1.
import { FILTER_GAP } from '../../solver/constants';
import { Eigen2, eigen2 } from '../math/eigen.as';
import { greater } from '../math/vector.as';

/** b = (1 - f²)² ln²(f²) */
export function barrier(f: f64): f64 {
  const root = (1 - f * f) * 2 * Math.log(f);
  return root * root;
}

/** With r = (1 - f²) ln(f²), b′ = 2 r r′. */
export function barrierSlope(f: f64): f64 {
  const log = 2 * Math.log(f);
  const room = 1 - f * f;
  return 4 * room * log * (room / f - f * log);
}

/** λ₁ = b″ = 2 (r′² + r r″), the one positive eigenvalue. */
export function barrierCurvature(f: f64): f64 {
  const log = 2 * Math.log(f);
  const room = 1 - f * f;
  const slope = 2 * (room / f - f * log);
  return 2 * slope * slope - 4 * room * log * (log + 4 + room / (f * f));
}

export function filteredCurvature(f: f64): f64 {
  return barrierCurvature(greater(f, FILTER_GAP));
}

/** e = 2 s² - s⁴ */
export function mollifier(s: f64): f64 {
  return s * s * (2 - s * s);
}

export function mollifierSlope(s: f64): f64 {
  return 4 * s * (1 - s * s);
}

/** λ₈′ and λ₇′: the eigensystem of the Hessian of e b in (s, f), given the curvature to use for b. */
export function mollifiedModes(s: f64, f: f64, curvature: f64): Eigen2 {
  return eigen2((4 - 12 * s * s) * barrier(f), mollifierSlope(s) * barrierSlope(f), mollifier(s) * curvature);
}
