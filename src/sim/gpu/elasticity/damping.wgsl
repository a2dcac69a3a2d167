// A strain s with energy ½ k (s - rest)² is damped by ½ k (β / h) (s - s₀)², where s₀ is its value as the step began.
// The sum is again one such spring, stiffer and with a shifted rest value. Rigid motion changes no strain.

// What damping multiplies k by.
fn dampedStiffening(damping: f32) -> f32 {
  return 1 + damping / job.timeStep;
}

// The share of the way from the rest value to s₀ that the rest value shifts.
fn dampedShift(damping: f32) -> f32 {
  return damping / (job.timeStep + damping);
}
