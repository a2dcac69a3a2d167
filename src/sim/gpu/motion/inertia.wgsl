// The energy of single vertices, ½ m |x - x̃|² / h² + ½ k_pin |x - target|², and the moves of a step.

var<storage, read_write> velocities: array<vec3f>;
// For each pinned vertex, its place in `pinTargets`.
var<storage, read> pinPlaces: array<u32>;
var<storage, read> pinTargets: array<Point>;
var<storage, read> pinMoves: array<vec3f>;
// x + α p
var<storage, read_write> trialPositions: array<Point>;

// Beyond its reach a pin pulls with a constant force. The spring of that force has an energy that bounds the pin's from above.
fn pinSpring(vertex: u32) -> f32 {
  let stiffness = traits[vertex].pinStiffness;
  if job.pinReach == 0 || stiffness == 0 || vertex >= job.deformableCount {
    return stiffness;
  }
  let lag = length(between(pinTargets[pinPlaces[vertex]], positions[vertex]));
  return stiffness * (job.pinReach / max(lag, job.pinReach));
}

fn vertexStiffness(vertex: u32) -> f32 {
  return job.inertiaScale * traits[vertex].mass / (job.timeStep * job.timeStep) + pinSpring(vertex);
}

fn meanVelocity(vertex: u32) -> vec3f {
  return between(startPositions[vertex], positions[vertex]) / job.timeStep;
}

fn vertexGradient(vertex: u32) -> vec3f {
  let gravity = vec3f(job.gravityX, job.gravityY, job.gravityZ);
  let inertia = traits[vertex].mass * (job.inertiaScale * (meanVelocity(vertex) - velocities[vertex]) / job.timeStep - gravity);
  if traits[vertex].pinStiffness == 0 {
    return inertia;
  }
  return inertia + pinSpring(vertex) * between(pinTargets[pinPlaces[vertex]], positions[vertex]);
}

fn vertexEnergyChange(vertex: u32) {
  let step = direction[vertex] * plan.alpha;
  summands[job.destination + vertex] = dot(step, vertexGradient(vertex) + vertexStiffness(vertex) / 2 * step);
}

fn reportEnergyChange(group: u32, lane: u32) {
  let total = foldedTotal(lane);
  if lane == 0 {
    status.energyChange = total;
  }
}

fn beginStep(vertex: u32) {
  startPositions[vertex] = positions[vertex];
  direction[vertex] = velocities[vertex] * job.timeStep;
}

fn leadPins(vertex: u32) {
  if traits[vertex].pinStiffness > 0 {
    direction[vertex] = pinMoves[pinPlaces[vertex]];
  }
}

fn endStep(vertex: u32) {
  velocities[vertex] = meanVelocity(vertex);
}

fn abandonStep(vertex: u32) {
  positions[vertex] = startPositions[vertex];
}

// `argument` is α, or negative for the safe step.
fn planTrial(index: u32) {
  nextPlan.alpha = select(job.argument, bitcast<f32>(atomicLoad(&status.safeStepBits)), job.argument < 0);
}

fn tryPositions(vertex: u32) {
  trialPositions[vertex] = shifted(positions[vertex], direction[vertex] * plan.alpha);
}

fn scaleDirection(vertex: u32) {
  direction[vertex] *= job.argument;
}

fn moveVertices(vertex: u32) {
  positions[vertex] = shifted(positions[vertex], direction[vertex] * job.argument);
}
