// BDF2 keeps a share γ of the last step's mean velocity ū and mean acceleration ā, and takes β = 1 - γ from its own end:
//   (x - x₀) / h = γ ū + β v,   (v - v₀) / h = γ ā + β a.
// That is a step of backward Euler with 1 / β² of the inertia, from the velocity γ ū + β (v₀ + γ h ā). `argument` is γ.

var<storage, read_write> meanVelocities: array<vec3f>;
var<storage, read_write> meanAccelerations: array<vec3f>;
// v₀, while `velocities` holds the one to coast with.
var<storage, read_write> startVelocities: array<vec3f>;

fn beginBdf2(vertex: u32) {
  let kept = job.argument;
  startVelocities[vertex] = velocities[vertex];
  let foreseen = velocities[vertex] + kept * job.timeStep * meanAccelerations[vertex];
  velocities[vertex] = kept * meanVelocities[vertex] + (1 - kept) * foreseen;
}

// Follows `endStep`, which leaves (x - x₀) / h in `velocities`.
fn endBdf2(vertex: u32) {
  let atEnd = (velocities[vertex] - job.argument * meanVelocities[vertex]) / (1 - job.argument);
  meanVelocities[vertex] = velocities[vertex];
  meanAccelerations[vertex] = (atEnd - startVelocities[vertex]) / job.timeStep;
  velocities[vertex] = atEnd;
}

fn abandonBdf2(vertex: u32) {
  velocities[vertex] = startVelocities[vertex];
}
