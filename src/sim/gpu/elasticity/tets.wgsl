// Both neo-Hookean models have the form Ψ = ½ μ (I_C - 3) + φ(J), so they share one eigensystem (Smith et al. 2018).
//   stable:       φ = -μ (J - 1) + ½ λ (J - 1)²
//   logarithmic:  φ = -μ ln J + ½ λ ln² J
// Damping is the stable energy again, times β / h, with the shape at the start of the step as its rest shape.

struct Tet {
  vertices: array<u32, 4>,
  shape: array<f32, 9>,
  mu: f32,
  lambda: f32,
  damping: f32,
  logarithmic: f32,
}

var<storage, read> tets: array<Tet>;

// One of a tet's energies. μ and λ include the volume.
struct Spring {
  // The shape gradients of the last three corners, so that F = arms × shapeᵀ.
  shape: mat3x3f,
  mu: f32,
  lambda: f32,
  logarithmic: bool,
}

fn asVector(v: array<u32, 4>) -> vec4u {
  return vec4u(v[0], v[1], v[2], v[3]);
}

fn elasticSpring(tet: Tet) -> Spring {
  let s = tet.shape;
  return Spring(mat3x3f(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8]), tet.mu, tet.lambda, tet.logarithmic > 0);
}

// Its μ is zero if there is no damping.
fn dampingSpring(tet: Tet, elastic: Spring) -> Spring {
  if tet.damping == 0 {
    return Spring();
  }
  let arms = armsAtStart(asVector(tet.vertices));
  let volume = determinant(arms);
  if volume * determinant(elastic.shape) < MIN_DAMPED_VOLUME {
    return Spring();
  }
  let rate = tet.damping / job.timeStep;
  let lambda = elastic.lambda + select(0, elastic.mu, elastic.logarithmic);
  return Spring(cofactor(arms) * (1 / volume), elastic.mu * rate, lambda * rate, false);
}

fn assembleTets(index: u32) {
  let tet = tets[index];
  for (var corner = 0u; corner < 4; corner++) {
    cornerGradients[job.firstCorner + 4 * index + corner] = vec3f();
  }
  for (var pair = 0u; pair < 6; pair++) {
    elementBlocks[job.firstBlock + 6 * index - job.firstBatchBlock + pair] = mat3x3f();
  }

  var spring = elasticSpring(tet);
  for (var layer = 0; layer < 2 && spring.mu > 0; layer++) {
    addSpring(index, spring, strainedNow(spring, asVector(tet.vertices)));
    spring = dampingSpring(tet, spring);
  }
}

fn addSpring(index: u32, spring: Spring, now: Strained) {
  let onCorners = now.stress * spring.shape;
  cornerGradients[job.firstCorner + 4 * index] -= onCorners * vec3f(1);
  for (var corner = 0u; corner < 3; corner++) {
    cornerGradients[job.firstCorner + 4 * index + corner + 1] += onCorners[corner];
  }
  addProjectedHessian(job.firstBlock + 6 * index - job.firstBatchBlock, now.f, spring, now.slope, now.curvature);
}

fn tetEnergyChange(index: u32) {
  let tet = tets[index];
  let moves = armMoves(asVector(tet.vertices)) * plan.alpha;
  var change = 0f;
  var spring = elasticSpring(tet);
  for (var layer = 0; layer < 2 && spring.mu > 0; layer++) {
    change += springEnergyChange(spring, strainedNow(spring, asVector(tet.vertices)), moves);
    spring = dampingSpring(tet, spring);
  }
  summands[job.destination + index] = change;
}

// Expanded in the move, so that no two large energies are subtracted. The first order is the gradient's own P : ΔF.
fn springEnergyChange(spring: Spring, now: Strained, moves: mat3x3f) -> f32 {
  let df = moves * transpose(spring.shape);
  let orders = determinantGrowth(now.f, df);
  let growth = cubicAt(orders, 1);
  // φ(J + ΔJ) - φ(J) - φ′ ΔJ
  var excess = spring.lambda / 2 * growth * growth;
  if spring.logarithmic {
    let logarithm = logOnePlus(growth / now.j);
    excess = spring.lambda / 2 * logarithm * logarithm + now.slope * now.j * logOnePlusExcess(growth / now.j);
  }
  return contract(now.stress, df) + (spring.mu / 2 * contract(df, df) + now.slope * (orders.y + orders.z) + excess);
}

// The coefficients of α, α² and α³ in det(A + α B).
fn determinantGrowth(a: mat3x3f, b: mat3x3f) -> vec3f {
  return vec3f(contract(cofactor(a), b), contract(a, cofactor(b)), determinant(b));
}

fn cubicAt(coefficients: vec3f, alpha: f32) -> f32 {
  return alpha * (coefficients.x + alpha * (coefficients.y + alpha * coefficients.z));
}

// Lowers the safe step so that no logarithmic tet loses too much volume.
fn limitByInversion(index: u32) {
  if tets[index].logarithmic == 0 {
    return;
  }
  let vertices = asVector(tets[index].vertices);
  let arms = armsNow(vertices);
  // Without its growing terms the cubic only falls, so bisection finds a safe step.
  let loss = min(determinantGrowth(arms, armMoves(vertices)) / determinant(arms), vec3f());
  if 1 + cubicAt(loss, 1) >= KEPT_VOLUME {
    return;
  }
  var limit = 0.5f;
  while limit > 0 && 1 + cubicAt(loss, limit) < KEPT_VOLUME {
    limit /= 2;
  }
  var stride = limit;
  for (var halving = 0; halving < VOLUME_BISECTIONS; halving++) {
    stride /= 2;
    limit += select(0, stride, 1 + cubicAt(loss, limit + stride) >= KEPT_VOLUME);
  }
  limitStep(limit);
}
