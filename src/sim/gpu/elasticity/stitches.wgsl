// A thread of length L spans d = a - (1 - t) b - t c, and is stretched by s = |d| - L. Its tension rises from 0 to its
// strength F as s goes from 0 to its give w, and stays F, so a seam that is blocked crushes nothing (model/sewing.ts).

struct Stitch {
  a: u32,
  b: u32,
  c: u32,
  share: f32,
  strength: f32,
  startLength: f32,
  closedLength: f32,
  closesAt: f32,
}

struct Support {
  vertex: u32,
  weightX: f32,
  weightY: f32,
  weightZ: f32,
  until: f32,
}

var<storage, read> stitches: array<Stitch>;
var<storage, read> supports: array<Support>;

fn threadSpan(stitch: Stitch) -> vec3f {
  let b = positions[stitch.b];
  return between(b, positions[stitch.a]) - stitch.share * between(b, positions[stitch.c]);
}

// The length that is still to be drawn in. A long thread gives by as much more, and so pulls gently.
fn spareThread(stitch: Stitch) -> f32 {
  if job.sewingSeconds >= stitch.closesAt {
    return 0;
  }
  let left = 1 - job.sewingSeconds / stitch.closesAt;
  return (stitch.startLength - stitch.closedLength) * left * left * (3 - 2 * left);
}

fn assembleStitches(index: u32) {
  let stitch = stitches[index];
  let span = threadSpan(stitch);
  let spare = spareThread(stitch);
  let stretch = length(span) - spare - stitch.closedLength;
  let secant = stitch.strength / max(stretch, THREAD_GIVE + spare);
  let tension = secant * max(stretch, 0);
  let axis = unit(span);

  // A short thread goes slack, or swings round, within one Newton move. The secant in all directions bounds its energy.
  let isShort = spare < stitch.closedLength;
  let along = select(0, secant, isShort || stretch > 0);
  let across = select(tension / max(length(span), stitch.closedLength), secant, isShort);
  let hessian = diagonalMatrix(vec3f(across)) + outer((along - across) * axis, axis);
  let t = stitch.share;
  let ofCorners = vec3f(1, t - 1, -t);
  let ofPairs = vec3f(t - 1, -t, t * (1 - t));
  for (var i = 0u; i < 3; i++) {
    cornerGradients[job.firstCorner + 3 * index + i] = ofCorners[i] * tension * axis;
    elementBlocks[job.firstBlock + 3 * index + i - job.firstBatchBlock] = ofPairs[i] * hessian;
  }
}

// From a value and its change, the change of the value's positive part.
fn positiveChange(value: f32, change: f32) -> f32 {
  return max(change + min(value, 0), -max(value, 0));
}

fn stitchEnergyChange(index: u32) {
  let stitch = stitches[index];
  let span = threadSpan(stitch);
  let b = direction[stitch.b];
  let growth = lengthChange(span, (direction[stitch.a] - b - stitch.share * (direction[stitch.c] - b)) * plan.alpha);
  let spare = spareThread(stitch);
  let stretch = length(span) - spare - stitch.closedLength;
  let give = THREAD_GIVE + spare;
  let beyond = positiveChange(stretch - give, growth);
  let within = positiveChange(stretch, growth) - beyond;
  summands[job.destination + index] = stitch.strength * (within * (clamp(stretch, 0, give) + within / 2) / give + beyond);
}

// A support has the energy m g · x, which cancels that of gravity.
fn borneWeight(support: Support) -> vec3f {
  return select(vec3f(), vec3f(support.weightX, support.weightY, support.weightZ), job.sewingSeconds <= support.until);
}

fn assembleSupports(index: u32) {
  cornerGradients[job.firstCorner + index] = borneWeight(supports[index]);
}

fn supportEnergyChange(index: u32) {
  let support = supports[index];
  summands[job.destination + index] = dot(borneWeight(support), direction[support.vertex]) * plan.alpha;
}
