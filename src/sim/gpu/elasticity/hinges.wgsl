// Bending, ½ k (θ - θ₀)² for each hinge. As for the barrier, the Hessian is taken in the one coordinate θ: k ∇θ ∇θᵀ.
// A hinge's arms are its axis, and the ways to its left and right wings.

struct Hinge {
  vertices: array<u32, 4>,
  restAngle: f32,
  stiffness: f32,
  damping: f32,
}

var<storage, read> hinges: array<Hinge>;

// A few roundings of an angle.
const ANGLE_NOISE = 2e-6;

fn bendOf(arms: mat3x3f) -> f32 {
  let leftNormal = cross(arms[0], arms[1]);
  return angleOf(-length(arms[0]) * dot(leftNormal, arms[2]), dot(leftNormal, cross(arms[2], arms[0])));
}

fn restAngleOf(hinge: Hinge) -> f32 {
  if hinge.damping == 0 {
    return hinge.restAngle;
  }
  return mix(hinge.restAngle, bendOf(armsAtStart(asVector(hinge.vertices))), dampedShift(hinge.damping));
}

// ∂θ/∂wing = -|e| n / |n|². A wing that has collapsed onto the axis has no direction, and gets none.
fn wingGradient(normal: vec3f, axisLength: f32) -> vec3f {
  let squared = dot(normal, normal);
  return select(vec3f(), normal * (-axisLength / squared), squared > 0);
}

// ∂θ/∂arms
fn bendGradient(arms: mat3x3f) -> mat3x3f {
  let left = wingGradient(cross(arms[0], arms[1]), length(arms[0]));
  let right = wingGradient(cross(arms[2], arms[0]), length(arms[0]));
  return mat3x3f(-(left * dot(arms[1], arms[0]) + right * dot(arms[2], arms[0])) / dot(arms[0], arms[0]), left, right);
}

fn assembleHinges(index: u32) {
  let hinge = hinges[index];
  let vertices = asVector(hinge.vertices);
  let arms = armsNow(vertices);
  let stiffness = hinge.stiffness * dampedStiffening(hinge.damping);
  let moment = stiffness * (bendOf(arms) - restAngleOf(hinge));
  let byArm = bendGradient(arms);
  let byCorner = mat4x3f(byArm * vec3f(-1), byArm[0], byArm[1], byArm[2]);

  var next = job.firstBlock + 6 * index - job.firstBatchBlock;
  for (var i = 0u; i < 4; i++) {
    cornerGradients[job.firstCorner + 4 * index + i] = moment * byCorner[i];
    for (var j = i + 1; j < 4; j++) {
      // The matrix gathers the block whose row is the lower vertex.
      let row = select(j, i, vertices[i] < vertices[j]);
      elementBlocks[next] = outer(stiffness * byCorner[row], byCorner[i + j - row]);
      next++;
    }
  }
}

fn hingeEnergyChange(index: u32) {
  let hinge = hinges[index];
  let arms = armsNow(asVector(hinge.vertices));
  let moves = armMoves(asVector(hinge.vertices)) * plan.alpha;
  let angle = bendOf(arms);
  let turn = sharpened(bendOf(arms + moves) - angle, contract(bendGradient(arms + 0.5 * moves), moves), ANGLE_NOISE);
  let change = hinge.stiffness * dampedStiffening(hinge.damping) * turn * (angle - restAngleOf(hinge) + turn / 2);
  summands[job.destination + index] = change;
}
