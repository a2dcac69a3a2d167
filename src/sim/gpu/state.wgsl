// What every stage reads. A kernel is a function of one index, or of a workgroup and a lane. runtime/linker.ts gives it
// an entry point and bindings.

// The settings of the model, and the arguments of one dispatch. The host sets the fields by name.
struct Job {
  first: u32,
  last: u32,
  groups: u32,
  // What these three mean is up to the kernel.
  source: u32,
  destination: u32,
  size: u32,
  argument: f32,

  movingCount: u32,
  // The moving vertices below this are of cloths and solids, and the rest of driven colliders.
  deformableCount: u32,
  timeStep: f32,
  // 1, unless the integrator is BDF2.
  inertiaScale: f32,
  // See `Material`.
  pinReach: f32,
  contactDistance: f32,
  frictionVelocity: f32,
  linearTolerance: f32,
  gravityX: f32,
  gravityY: f32,
  gravityZ: f32,
  windX: f32,
  windY: f32,
  windZ: f32,
  gustCount: u32,
  // The end of the step.
  sewingSeconds: f32,
  // Where the blocks that elements write begin: all of them, and those of a batch.
  firstElementBlock: u32,
  firstBatchBlock: u32,
  // Where the term that is being assembled writes.
  firstBlock: u32,
  firstCorner: u32,
  firstTerm: u32,
  primitiveCount: u32,
  pointCount: u32,
  movingTriangleCount: u32,
  triangleCount: u32,
  groundCount: u32,
  firstGroundVertex: u32,
  hitCapacity: u32,
  listCount: u32,
  termCount: u32,
}

var<uniform> job: Job;

// Arguments that the device works out for itself, so that the host need not wait for them.
struct Plan {
  // Zero if the search found more than there is room for.
  candidateCount: u32,
  // The share of p that the line search is trying.
  alpha: f32,
}

var<uniform> plan: Plan;
// The same buffer, for the kernels that write it.
var<storage, read_write> nextPlan: Plan;

// The only thing that the host reads inside a step. Non-negative floats order like their bits, so atomics can compare them.
struct Status {
  hitCount: atomic<u32>,
  // The hits of the last search.
  foundCount: u32,
  contactCount: atomic<u32>,
  termCount: atomic<u32>,
  smallestGapBits: atomic<u32>,
  safeStepBits: atomic<u32>,
  largestMoveBits: atomic<u32>,
  energyChange: f32,
  slope: f32,
  residualSpeed: f32,

  iterations: u32,
  finished: u32,
  delta: f32,
  firstDelta: f32,
  goal: f32,
}

var<storage, read_write> status: Status;

fn resetCounters(index: u32) {
  atomicStore(&status.contactCount, 0u);
  atomicStore(&status.termCount, 0u);
  atomicStore(&status.smallestGapBits, bitcast<u32>(job.contactDistance));
  atomicStore(&status.safeStepBits, bitcast<u32>(1f));
  atomicStore(&status.largestMoveBits, 0u);
}

struct Traits {
  mass: f32,
  pinStiffness: f32,
  barrierStiffness: f32,
  frictionRoot: f32,
}

var<storage, read> traits: array<Traits>;
var<storage, read> restPositions: array<Point>;
// x₀, where the step began.
var<storage, read_write> startPositions: array<Point>;
var<storage, read_write> positions: array<Point>;
// p. It is zero at fixed vertices.
var<storage, read_write> direction: array<vec3f>;

// The blocks of the matrix, and those that a batch of elements writes for it to gather, from `firstBatchBlock` on.
var<storage, read_write> blocks: array<mat3x3f>;
var<storage, read_write> elementBlocks: array<mat3x3f>;
// What each corner of each element adds to ∇E.
var<storage, read_write> cornerGradients: array<vec3f>;

// From the first of four vertices to the other three: now, at the start of the step, and along p.
fn armsNow(v: vec4u) -> mat3x3f {
  let a = positions[v.x];
  return mat3x3f(between(a, positions[v.y]), between(a, positions[v.z]), between(a, positions[v.w]));
}

fn armsAtStart(v: vec4u) -> mat3x3f {
  let a = startPositions[v.x];
  return mat3x3f(between(a, startPositions[v.y]), between(a, startPositions[v.z]), between(a, startPositions[v.w]));
}

// armsNow - armsAtStart, rounded only once it is small.
fn armChanges(v: vec4u) -> mat3x3f {
  let a = travelOf(v.x);
  return mat3x3f(between(a, travelOf(v.y)), between(a, travelOf(v.z)), between(a, travelOf(v.w)));
}

fn travelOf(vertex: u32) -> Point {
  return exactlyBetween(startPositions[vertex], positions[vertex]);
}

fn armMoves(v: vec4u) -> mat3x3f {
  let a = direction[v.x];
  return mat3x3f(direction[v.y] - a, direction[v.z] - a, direction[v.w] - a);
}

fn limitStep(limit: f32) {
  if limit < 1 {
    atomicMin(&status.safeStepBits, bitcast<u32>(limit));
  }
}
