// Preconditioned conjugate gradients. Its scalars stay in `status`, so the host can queue many iterations at once:
// those after the last do nothing.

var<storage, read_write> solution: array<vec3f>;
// r and z, on the nodes of every level.
var<storage, read_write> residual: array<vec3f>;
var<storage, read_write> preconditioned: array<vec3f>;
// For each domain, one over its body's mass.
var<storage, read> domainWeights: array<f32>;

// Starts from the pins' own moves, or their huge forces would be all that the tolerance measures.
fn startFromPins(vertex: u32) {
  let r = -gradient[vertex];
  solution[vertex] = vec3f();
  residual[vertex] = r;
  searchVector[vertex] = (diagonalFactors[vertex] * r) * diagonalFactors[vertex] * f32(rows[vertex].isPinned);
  if vertex == 0 {
    status.iterations = -1;
    status.finished = 0;
    status.stepSize = 1;
  }
}

fn chooseStepSize(index: u32) {
  if status.finished != 0 {
    return;
  }
  let curvature = foldedTotal().x;
  status.stepSize = status.delta / curvature;
  status.finished = u32(!(curvature > 0));
}

fn stepSolution(vertex: u32) {
  if status.finished != 0 {
    return;
  }
  solution[vertex] += status.stepSize * searchVector[vertex];
  residual[vertex] -= status.stepSize * product[vertex];
}

// A node's share of δ = r · z = |W r|², and of the sum of each body's δ over its mass.
fn noteProgress(node: u32, y: vec3f) {
  summands[node] = dot(y, y) * vec2f(1, domainWeights[node / DOMAIN_SIZE]);
}

// δ alone would let a heavy body hide a light one, so δ per unit of each body's mass has to fall as far.
fn judgeProgress(index: u32) {
  if status.finished != 0 {
    return;
  }
  let progress = foldedTotal();
  status.iterations++;
  if status.iterations == 0 {
    status.goal = job.linearTolerance * progress.x;
    status.goalPerMass = job.linearTolerance * progress.y;
  }
  status.beta = select(progress.x / status.delta, 0, status.iterations == 0);
  status.delta = progress.x;
  let goesOn = progress.x > status.goal || progress.y > status.goalPerMass;
  status.finished = u32(!goesOn || status.iterations == MAX_LINEAR_ITERATIONS);
}

// v = z + β v, where z is summed over the levels.
fn turnSearchVector(vertex: u32) {
  if status.finished != 0 {
    return;
  }
  var z = preconditioned[vertex];
  if job.useMas != 0 && rows[vertex].isPinned == 0 {
    for (var node = parents[vertex / DOMAIN_SIZE]; node >= 0; node = parents[node / DOMAIN_SIZE]) {
      z += preconditioned[node];
    }
  }
  searchVector[vertex] = z + status.beta * searchVector[vertex];
}

// Leaves m (h r / m)² / (the body's mass) as a summand.
fn takeSolution(vertex: u32) {
  direction[vertex] = solution[vertex];
  measureDirection(vertex);
  let impulse = job.timeStep * residual[vertex];
  let squared = dot(impulse / traits[vertex].mass, impulse * domainWeights[vertex / DOMAIN_SIZE]);
  summands[vertex] = vec2f(select(0, squared, traits[vertex].pinStiffness == 0), 0);
}

fn reportResidual(index: u32) {
  status.residualSpeed = sqrt(foldedTotal().x);
}

// The bits of a NaN are above those of any number, so the host gets to see one.
fn measureDirection(vertex: u32) {
  let bits = bitcast<vec3u>(direction[vertex]) & vec3u(0x7fffffff);
  let largest = max(bits.x, max(bits.y, bits.z));
  if largest > atomicLoad(&status.largestMoveBits) {
    atomicMax(&status.largestMoveBits, largest);
  }
}
