// The eigensystem of a symmetric 2×2. The larger eigenvalue has the vector `axis`, and the smaller the one across it.
struct Eigen2 {
  larger: f32,
  smaller: f32,
  axis: vec2f,
}

fn eigen2(xx: f32, xy: f32, yy: f32) -> Eigen2 {
  let half = (xx - yy) / 2;
  let radius = length(vec2f(half, xy));
  // Of the two forms of the eigenvector, take the one that does not cancel.
  let axis = select(vec2f(xy, radius - half), vec2f(half + radius, xy), half >= 0);
  let size = length(axis);
  return Eigen2((xx + yy) / 2 + radius, (xx + yy) / 2 - radius, select(vec2f(1, 0), axis / size, size > 0));
}

struct Eigen3 {
  // The smallest is last.
  values: vec3f,
  // A rotation.
  vectors: mat3x3f,
}

// Jacobi's method on a symmetric 3×3. Each turn clears xy and then renames the axes, so one rotation serves all three.
fn eigen3(m: mat3x3f) -> Eigen3 {
  var on = vec3f(m[0].x, m[1].y, m[2].z);
  // xy, yz, zx
  var off = vec3f(m[0].y, m[1].z, m[2].x);
  var v = diagonalMatrix(vec3f(1));
  let negligible = JACOBI_TOLERANCE * dot(abs(on), vec3f(1));
  for (var turn = 0; turn < MAX_JACOBI_ROTATIONS; turn++) {
    if abs(off.x) > negligible {
      let half = (on.y - on.x) / 2;
      let tangent = off.x / (half + select(-1.0, 1.0, half >= 0) * length(vec2f(half, off.x)));
      let cosine = 1 / sqrt(1 + tangent * tangent);
      let sine = tangent * cosine;
      on += tangent * off.x * vec3f(-1, 1, 0);
      off = vec3f(0, sine * off.z + cosine * off.y, cosine * off.z - sine * off.y);
      v = mat3x3f(cosine * v[0] - sine * v[1], sine * v[0] + cosine * v[1], v[2]);
    }
    if all(abs(off.yz) <= vec2f(negligible)) && on.z <= min(on.x, on.y) {
      break;
    }
    on = on.yzx;
    off = off.yzx;
    v = mat3x3f(v[1], v[2], v[0]);
  }
  return Eigen3(on, v);
}

// F = U diag(σ) Vᵀ with rotations U and V. The σ fall in size, and the last is negative if F is inverted.
struct Svd {
  u: mat3x3f,
  sigma: vec3f,
  v: mat3x3f,
}

fn svd(f: mat3x3f) -> Svd {
  let modes = eigen3(transpose(f) * f);
  var v = modes.vectors;
  if modes.values.x < modes.values.y {
    v = mat3x3f(v[1], -v[0], v[2]);
  }
  let stretched = f * v;
  // Where F has crushed an axis, its image is zero or rounding, and any direction across the others serves.
  let x = select(vec3f(1, 0, 0), unit(stretched[0]), length(stretched[0]) > 0);
  let normal = cross(x, stretched[1]);
  let anyAxis = select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(x.x) < 0.5);
  let y = unit(cross(select(anyAxis, normal, length(normal) > JACOBI_TOLERANCE * length(stretched[0])), x));
  let z = cross(x, y);
  return Svd(mat3x3f(x, y, z), vec3f(length(stretched[0]), dot(y, stretched[1]), dot(z, stretched[2])), v);
}
