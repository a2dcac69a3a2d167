// Baraff and Witkin's cloth with the eigensystems of Kim 2020:
//   Ψ = ½ k_u (|F u| - 1)² + ½ k_v (|F v| - 1)² + ½ k_shear (F u · F v)²
// A vec3f of strains or stiffnesses holds the warp's, the weft's and the shear's.

struct Membrane {
  vertices: array<u32, 3>,
  // The shape gradients of the last two corners, in (warp, weft).
  shape: array<f32, 4>,
  stiffness: array<f32, 3>,
  damping: f32,
}

var<storage, read> membranes: array<Membrane>;

fn cornersOfMembrane(membrane: Membrane) -> vec4u {
  return vec4u(membrane.vertices[0], membrane.vertices[1], membrane.vertices[2], membrane.vertices[0]);
}

fn shapeOfMembrane(membrane: Membrane) -> mat2x2f {
  return mat2x2f(membrane.shape[0], membrane.shape[1], membrane.shape[2], membrane.shape[3]);
}

// F, whose columns are the warp and the weft.
fn weaveOf(membrane: Membrane, arms: mat3x3f) -> mat2x3f {
  return mat2x3f(arms[0], arms[1]) * transpose(shapeOfMembrane(membrane));
}

fn stiffnessOf(membrane: Membrane) -> vec3f {
  return vec3f(membrane.stiffness[0], membrane.stiffness[1], membrane.stiffness[2]) * dampedStiffening(membrane.damping);
}

fn elasticStrains(f: mat2x3f) -> vec3f {
  return vec3f(length(f[0]) - 1, length(f[1]) - 1, dot(f[0], f[1]));
}

fn strainsOf(membrane: Membrane, f: mat2x3f) -> vec3f {
  if membrane.damping == 0 {
    return elasticStrains(f);
  }
  let atStart = elasticStrains(weaveOf(membrane, armsAtStart(cornersOfMembrane(membrane))));
  return elasticStrains(f) - atStart * dampedShift(membrane.damping);
}

fn assembleMembranes(index: u32) {
  let membrane = membranes[index];
  let f = weaveOf(membrane, armsNow(cornersOfMembrane(membrane)));
  let k = stiffnessOf(membrane);
  let stress = k * strainsOf(membrane, f);
  let warp = unit(f[0]);
  let weft = unit(f[1]);
  let shape = shapeOfMembrane(membrane);
  let corners = mat3x2f(shape * vec2f(-1), shape[0], shape[1]);

  let onCorners = mat2x3f(stress.x * warp + stress.z * f[1], stress.y * weft + stress.z * f[0]) * corners;
  for (var corner = 0u; corner < 3; corner++) {
    cornerGradients[job.firstCorner + 3 * index + corner] = onCorners[corner];
  }

  // A thread has the eigenvalue k along itself, and its tension over its length, if positive, across.
  let across = select(vec2f(), stress.xy / vec2f(length(f[0]), length(f[1])), stress.xy > vec2f());
  let onWarp = diagonalMatrix(across.xxx) + outer((k.x - across.x) * warp, warp);
  let onWeft = diagonalMatrix(across.yyy) + outer((k.y - across.y) * weft, weft);

  // With s the sign of the shear, its Hessian is g gᵀ, plus |shear| on δu + s δv, less |shear| on δu - s δv.
  // Only the 2×2 on the parts of g in those two spaces is not diagonal already.
  let toSum = vec2f(1, select(1.0, -1.0, stress.z < 0)) * 0.70710678;
  let toDifference = toSum * vec2f(1, -1);
  let sum = f * toSum.yx;
  let difference = f * toDifference.yx;
  let shear = abs(stress.z);
  let modes = eigen2(
    k.z * dot(sum, sum) + shear,
    k.z * length(sum) * length(difference),
    k.z * dot(difference, difference) - shear,
  );
  let sumAxis = unit(sum);
  let differenceAxis = unit(difference);
  let onSum = diagonalMatrix(vec3f(shear)) - outer(shear * sumAxis, sumAxis);

  var next = job.firstBlock + 3 * index - job.firstBatchBlock;
  for (var i = 0; i < 3; i++) {
    for (var j = i + 1; j < 3; j++) {
      let p = corners[i];
      let q = corners[j];
      let fromP = mat2x3f(dot(p, toSum) * sumAxis, dot(p, toDifference) * differenceAxis);
      let fromQ = mat2x3f(dot(q, toSum) * sumAxis, dot(q, toDifference) * differenceAxis);
      let other = vec2f(-modes.axis.y, modes.axis.x);
      elementBlocks[next] = p.x * q.x * onWarp + p.y * q.y * onWeft + dot(p, toSum) * dot(q, toSum) * onSum
        + outer(modes.larger * (fromP * modes.axis), fromQ * modes.axis)
        + outer(max(modes.smaller, 0) * (fromP * other), fromQ * other);
      next++;
    }
  }
}

fn membraneEnergyChange(index: u32) {
  let membrane = membranes[index];
  let f = weaveOf(membrane, armsNow(cornersOfMembrane(membrane)));
  let df = weaveOf(membrane, armMoves(cornersOfMembrane(membrane))) * plan.alpha;
  let growth = vec3f(lengthChange(f[0], df[0]), lengthChange(f[1], df[1]), dot(df[0], f[1]) + dot(f[0] + df[0], df[1]));
  summands[job.destination + index] = dot(stiffnessOf(membrane) * growth, strainsOf(membrane, f) + growth / 2);
}
