// A strain s with energy ½ k (s - rest)² is damped by ½ k (β / h) (s - s₀)², where s₀ is its value as the step began.
// The sum is again one such spring, stiffer and with a shifted rest value. Rigid motion changes no strain.
import { timeStep } from '../state.as';

export function dampedStiffness(stiffness: f64, damping: f64): f64 {
  return stiffness * (1 + damping / timeStep);
}

export function dampedRest(rest: f64, atStart: f64, damping: f64): f64 {
  return rest + ((atStart - rest) * damping) / (timeStep + damping);
}
