// Lagged, smoothed friction (Li et al. 2020): μ N f₀(|u|), where u is the slip since the step began, in the plane of
// a contact whose normal force N is frozen. f₁ = f₀′ rises from 0 to 1 as |u| goes from 0 to ε = ε_v h.

struct Friction {
  vertices: vec4u,
  // All zero if there is no friction, so that its terms touch nothing.
  weights: vec4f,
  normal: vec3f,
  // μ N
  load: f32,
}

// One for each term of the contacts that were frozen. That of a mollified pair's second term is empty.
var<storage, read_write> frictions: array<Friction>;

// μ, the geometric mean of the two sides', each of which blends its corners' √μ at the place of the contact.
// Only differences are weighted, so a side with one value has exactly that.
fn frictionCoefficient(pair: Pair, gap: Gap) -> f32 {
  let shares = abs(gap.weights);
  let a = traits[pair.vertices.x].frictionRoot;
  let b = traits[pair.vertices.y].frictionRoot;
  let d = traits[pair.vertices.w].frictionRoot;
  let towardC = d + shares.z * (traits[pair.vertices.z].frictionRoot - d);
  return max(select(a * (towardC + shares.y * (b - d)), (a + shares.y * (b - a)) * towardC, pair.kind == EDGE_EDGE), 0);
}

fn lagFriction(index: u32) {
  let place = termStarts[index];
  if termStarts[index + 1] == place {
    return;
  }
  let pair = candidates[index];
  let arms = armsNow(pair.vertices);
  let gap = gapOf(pair, arms);
  let coefficient = frictionCoefficient(pair, gap);
  let f = max(gap.distance / job.contactDistance, select(0f, OVERLAP_FRICTION_GAP, isAtOverlap(pair)));
  let slope = mollifier(skewOf(pair, arms)) * barrierSlope(f);
  let load = -coefficient * pairStiffness(pair) * job.contactDistance * slope;
  frictions[termStarts[index + 1] - 1] = Friction();
  frictions[place] = Friction(pair.vertices, gap.weights * f32(load > 0), gap.normal, load);
}

fn inPlane(friction: Friction, v: vec3f) -> vec3f {
  return v - friction.normal * dot(friction.normal, v);
}

fn slipOf(friction: Friction) -> vec3f {
  var slip = vec3f();
  for (var corner = 0; corner < 4; corner++) {
    let vertex = friction.vertices[corner];
    slip += friction.weights[corner] * between(startPositions[vertex], positions[vertex]);
  }
  return inPlane(friction, slip);
}

// What p adds to the slip.
fn slipByDirection(friction: Friction) -> vec3f {
  return inPlane(friction, armMoves(friction.vertices) * friction.weights.yzw);
}

// The 2×2 Hessian has the eigenvalue f₁′ along the slip and f₁ / |u| across it. Neither is negative.
// f₁′ is 0 in sliding, so Newton can throw a contact that should stick from side to side. With an argument of 1, one
// that the last direction moved by as much as its slip gets f₁ / |u| both ways, which cannot overshoot.
fn assembleFriction(index: u32) {
  let friction = frictions[index];
  let smoothing = job.frictionVelocity * job.timeStep;
  let slip = slipOf(friction);
  let ramp = min(length(slip) / smoothing, 1);
  let anyTangent = select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(friction.normal.x) < 0.5);
  let across = unit(cross(friction.normal, select(anyTangent, slip, ramp > NO_SLIP)));
  let along = cross(across, friction.normal);
  let secant = friction.load * select(1 / length(slip), (2 - ramp) / smoothing, ramp < 1);
  let doubt = select(0, min(length(slipByDirection(friction)) / length(slip), 1), job.argument > 0 && ramp > NO_SLIP);
  let tangent = max(friction.load * 2 * (1 - ramp) / smoothing, doubt * secant);
  terms[2 * index] = termOf(friction.vertices, spread(along, friction.weights), secant * dot(slip, along), tangent);
  terms[2 * index + 1] = termOf(friction.vertices, spread(across, friction.weights), secant * dot(slip, across), secant);
}

// With r = |u| / ε, f₀ = ε (r² - r³ / 3) up to r = 1, and then grows as |u| does. Its change is expanded in that of r.
fn frictionEnergyChange(index: u32) {
  let friction = frictions[index];
  let smoothing = job.frictionVelocity * job.timeStep;
  let slip = slipOf(friction);
  let step = slipByDirection(friction) * plan.alpha;
  let growing = vec2f(length(slip), lengthChange(slip, step)) / smoothing;
  let ramp = cappedAtOne(growing);
  let meanSlope = ramp.x * (2 - ramp.x) + ramp.y * (1 - ramp.x - ramp.y / 3);
  let change = smoothing * (ramp.y * meanSlope + (growing.y - ramp.y));
  summands[job.destination + index] = friction.load * change;
}
