// The paper's barrier in f = d / d̂, and its mollifier in s = |a × b| / √ε_x for edges a and b. Both are for arguments below 1.

// b = (1 - f²)² ln²(f²)
fn barrier(f: f32) -> f32 {
  let root = (1 - f) * (1 + f) * 2 * logOf(f);
  return root * root;
}

// b(f + df) - b(f), expanded so that a small move is not lost in the rounding of b.
fn barrierChange(f: f32, df: f32) -> f32 {
  let logarithm = 2 * logOf(f);
  let room = (1 - f) * (1 + f);
  let roomChange = -df * (2 * f + df);
  let rootChange = roomChange * logarithm + (room + roomChange) * 2 * logOnePlus(df / f);
  return rootChange * (2 * room * logarithm + rootChange);
}

// With r = (1 - f²) ln(f²), b′ = 2 r r′.
fn barrierSlope(f: f32) -> f32 {
  let logarithm = 2 * logOf(f);
  let room = (1 - f) * (1 + f);
  return 4 * room * logarithm * (room / f - f * logarithm);
}

// λ₁ = b″ = 2 (r′² + r r″), the one positive eigenvalue.
fn barrierCurvature(f: f32) -> f32 {
  let logarithm = 2 * logOf(f);
  let room = (1 - f) * (1 + f);
  let slope = 2 * (room / f - f * logarithm);
  return 2 * slope * slope - 4 * room * logarithm * (logarithm + 4 + room / (f * f));
}

fn filteredCurvature(f: f32) -> f32 {
  return barrierCurvature(max(f, FILTER_GAP));
}

// e = 2 s² - s⁴
fn mollifier(s: f32) -> f32 {
  return s * s * (2 - s * s);
}

fn mollifierChange(s: f32, ds: f32) -> f32 {
  let squareChange = ds * (2 * s + ds);
  return squareChange * (2 * (1 - s) * (1 + s) - squareChange);
}

fn mollifierSlope(s: f32) -> f32 {
  return 4 * s * (1 - s) * (1 + s);
}

// λ₈′ and λ₇′: the eigensystem of the Hessian of e b in (s, f), given the curvature to use for b.
fn mollifiedModes(s: f32, f: f32, curvature: f32) -> Eigen2 {
  return eigen2((4 - 12 * s * s) * barrier(f), mollifierSlope(s) * barrierSlope(f), mollifier(s) * curvature);
}
