// Springs with no rest length, ½ k |x_b - x_a|². One k may be negative: it is their sum that is convex (model/ties.ts).

struct TieSpring {
  a: u32,
  b: u32,
  stiffness: f32,
}

var<storage, read> ties: array<TieSpring>;

fn assembleTies(index: u32) {
  let spring = ties[index];
  let k = spring.stiffness;
  let pull = k * between(positions[spring.a], positions[spring.b]);
  cornerGradients[job.firstCorner + 2 * index] = -pull;
  cornerGradients[job.firstCorner + 2 * index + 1] = pull;
  elementBlocks[job.firstBlock + index - job.firstBatchBlock] = mat3x3f(-k, 0, 0, 0, -k, 0, 0, 0, -k);
}

fn tieEnergyChange(index: u32) {
  let spring = ties[index];
  let arm = between(positions[spring.a], positions[spring.b]);
  let moved = (direction[spring.b] - direction[spring.a]) * plan.alpha;
  summands[job.destination + index] = spring.stiffness * dot(moved, arm + 0.5 * moved);
}
