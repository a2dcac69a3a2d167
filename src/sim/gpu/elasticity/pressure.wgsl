// E = -p V. Each triangle takes its share as the volume that it sweeps, which needs no origin.
// The Hessian of V is indefinite at every triangle and is left out: the membrane's tension is what holds the pressure.

// Anticlockwise, seen from outside.
struct PressedFace {
  a: u32,
  b: u32,
  c: u32,
  pressure: f32,
}

var<storage, read> pressedFaces: array<PressedFace>;

fn assemblePressure(index: u32) {
  let face = pressedFaces[index];
  let arms = armsNow(vec4u(face.a, face.b, face.c, face.a));
  for (var corner = 0u; corner < 3; corner++) {
    cornerGradients[job.firstCorner + 3 * index + corner] = -face.pressure / 6 * cross(arms[0], arms[1]);
    elementBlocks[job.firstBlock + 3 * index + corner - job.firstBatchBlock] = mat3x3f();
  }
}

// The swept volume is the centre's move times the mean of the area vector on the way.
fn pressureEnergyChange(index: u32) {
  let face = pressedFaces[index];
  let corners = vec4u(face.a, face.b, face.c, face.a);
  let armGrowth = armMoves(corners) * plan.alpha;
  let halfway = armsNow(corners) + armGrowth * 0.5;
  let meanNormal = cross(halfway[0], halfway[1]) + cross(armGrowth[0], armGrowth[1]) / 12;
  let moves = direction[face.a] + direction[face.b] + direction[face.c];
  summands[job.destination + index] = -face.pressure * plan.alpha * dot(moves, meanNormal) / 6;
}
