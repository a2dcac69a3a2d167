// A barrier on each principal stretch σ of a triangle, between its onset and the wall that it may never reach:
//   Ψ = ⅓ k w² u³, with u = (σ - onset) / (wall - σ) and w = wall - onset
// It is convex in F, so its Hessian needs no projection. A vec2f holds a value for the major σ and one for the minor.

struct StrainLimit {
  vertices: array<u32, 3>,
  // As a membrane's.
  shape: array<f32, 4>,
  // k A
  stiffness: f32,
  onset: f32,
  width: f32,
}

var<storage, read> strainLimits: array<StrainLimit>;

fn membraneUnder(limit: StrainLimit) -> Membrane {
  return Membrane(limit.vertices, limit.shape, array<f32, 3>(), 0);
}

// The eigensystem of FᵀF, whose values are the σ².
fn squaredStretches(f: mat2x3f) -> Eigen2 {
  return eigen2(dot(f[0], f[0]), dot(f[0], f[1]), dot(f[1], f[1]));
}

fn principalStretches(squares: Eigen2) -> vec2f {
  return sqrt(max(vec2f(squares.larger, squares.smaller), vec2f()));
}

// The slope of the tension from one u to another, in a form that holds when they are equal.
fn tensionSlope(limit: StrainLimit, u: f32, v: f32) -> f32 {
  return limit.stiffness * (u * (1 + u) + v * (1 + v)) * (1 + u + v) * (1 + u) * (1 + v);
}

fn assembleStrainLimits(index: u32) {
  let limit = strainLimits[index];
  let membrane = membraneUnder(limit);
  let f = weaveOf(membrane, armsNow(cornersOfMembrane(membrane)));
  let squares = squaredStretches(f);
  let sigma = principalStretches(squares);
  var next = job.firstBlock + 3 * index - job.firstBatchBlock;
  if sigma.x <= limit.onset {
    for (var corner = 0u; corner < 3; corner++) {
      cornerGradients[job.firstCorner + 3 * index + corner] = vec3f();
      elementBlocks[next + corner] = mat3x3f();
    }
    return;
  }
  let axes = mat2x2f(squares.axis, vec2f(-squares.axis.y, squares.axis.x));
  let along = unit(f * axes[0]);
  let across = unit(f * axes[1]);
  let normal = cross(along, across);
  let shape = transpose(axes) * shapeOfMembrane(membrane);
  let corners = mat3x2f(shape * vec2f(-1), shape[0], shape[1]);
  let excess = max(sigma - limit.onset, vec2f());
  let u = excess / (limit.width - excess);
  let tension = limit.stiffness * limit.width * u * u * (1 + u) * (1 + u);
  for (var corner = 0u; corner < 3; corner++) {
    cornerGradients[job.firstCorner + 3 * index + corner] = mat2x3f(along, across) * (tension * corners[corner]);
  }

  // The eigenvalues: two scalings, a flip and a twist in the plane, and two tilts out of it.
  let scaling = vec2f(tensionSlope(limit, u.x, u.x), tensionSlope(limit, u.y, u.y));
  let flip = select(tension.x / (sigma.x - min(sigma.y, limit.onset)), tensionSlope(limit, u.x, u.y), u.y > 0);
  let twist = (tension.x + tension.y) / (sigma.x + sigma.y);
  let tilt = tension / max(sigma, vec2f(limit.onset));
  for (var i = 0; i < 3; i++) {
    for (var j = i + 1; j < 3; j++) {
      let p = corners[i];
      let q = corners[j];
      let straight = scaling * p * q + (flip + twist) / 2 * (p * q).yx;
      let crossed = (flip - twist) / 2 * p * q.yx;
      elementBlocks[next] = outer(straight.x * along + crossed.x * across, along)
        + outer(straight.y * across + crossed.y * along, across) + outer(dot(tilt, p * q) * normal, normal);
      next++;
    }
  }
}

// The mean of the σ², then the vector whose length they differ from it by. It is bilinear in a and b, which are both F.
fn stretchInvariants(a: mat2x3f, b: mat2x3f) -> vec3f {
  let warp = dot(a[0], b[0]);
  let weft = dot(a[1], b[1]);
  return vec3f(warp + weft, warp - weft, dot(a[0], b[1]) + dot(a[1], b[0])) / 2;
}

// Expanded in the move, so that no two nearly equal stretches are subtracted.
fn strainLimitEnergyChange(index: u32) {
  let limit = strainLimits[index];
  let membrane = membraneUnder(limit);
  let f = weaveOf(membrane, armsNow(cornersOfMembrane(membrane)));
  let df = weaveOf(membrane, armMoves(cornersOfMembrane(membrane))) * plan.alpha;
  let sigma = principalStretches(squaredStretches(f));
  let growth = stretchInvariants(df, 2 * f + df);
  let spread = lengthChange(vec3f(stretchInvariants(f, f).yz, 0), vec3f(growth.yz, 0));
  let total = sigma + principalStretches(squaredStretches(f + df));
  let rise = (growth.x + vec2f(spread, -spread)) / max(total, vec2f(limit.onset));

  let before = max(sigma - limit.onset, vec2f());
  let gain = max(rise + min(sigma - limit.onset, vec2f()), -before);
  let room = limit.width - before;
  let u = before / room;
  let du = limit.width * gain / (room * (room - gain));
  let cubes = dot(du, 3 * u * (u + du) + du * du);
  summands[job.destination + index] =
    select(limit.stiffness * limit.width * limit.width * cubes / 3, PAST_THE_WALL, gain.x >= room.x);
}

// In joules. WGSL has no infinity.
const PAST_THE_WALL = 1e30;

fn largestStretch(f: mat2x3f) -> f32 {
  return sqrt(squaredStretches(f).larger);
}

// The largest step in which the triangle keeps a share of its room. The largest σ is convex in α.
fn limitByStretch(index: u32) {
  let limit = strainLimits[index];
  let membrane = membraneUnder(limit);
  let f = weaveOf(membrane, armsNow(cornersOfMembrane(membrane)));
  let df = weaveOf(membrane, armMoves(cornersOfMembrane(membrane)));
  let now = largestStretch(f);
  let atEnd = largestStretch(f + df);
  let wall = limit.onset + limit.width;
  let ceiling = max(limit.onset + STRETCH_LANDING * limit.width, wall - KEPT_STRETCH_ROOM * (wall - now));
  if atEnd <= ceiling {
    return;
  }
  // The chord gives a safe step, which may be far too short, so it is the exponent that is bisected.
  var bracket = vec2f(max((ceiling - now) / (atEnd - now), 0), 1);
  for (var halving = 0; halving < STRETCH_BISECTIONS; halving++) {
    let middle = sqrt(bracket.x * bracket.y);
    bracket = select(vec2f(bracket.x, middle), vec2f(middle, bracket.y), largestStretch(f + df * middle) <= ceiling);
  }
  limitStep(bracket.x);
}
