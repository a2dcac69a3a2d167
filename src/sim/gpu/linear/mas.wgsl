// Multilevel additive Schwarz (Wu, Wang and Wang 2022): the sum, over all levels, of the exact inverses of H within
// domains of 16 nodes. A coarse node translates one domain of the level below, except for its pinned vertices.

var<storage, read> parents: array<i32>;
// For each node, what resists its translation besides its neighbours: mass, pins nearby and contacts.
var<storage, read_write> anchors: array<mat3x3f>;
// For each domain, the lower triangle of blocks of W = L⁻¹ from H = L Lᵀ, row by row.
var<storage, read_write> factors: array<mat3x3f>;
// W r
var<storage, read_write> halfway: array<vec3f>;

fn sameDomain(a: u32, b: u32) -> bool {
  return a / DOMAIN_SIZE == b / DOMAIN_SIZE;
}

// Where a node's row of W begins.
fn factorRow(node: u32) -> u32 {
  let within = node % DOMAIN_SIZE;
  return (node / DOMAIN_SIZE) * (DOMAIN_SIZE * (DOMAIN_SIZE + 1) / 2) + within * (within + 1) / 2;
}

// Contacts between two domains count on their diagonals only, so the coarse levels keep a fixed pattern.
fn anchorVertices(vertex: u32) {
  let row = rows[vertex];
  var sum = diagonalMatrix(vec3f(row.ownStiffness));
  for (var place = row.firstBlock; place < row.endBlock; place++) {
    if rows[columns[place]].isPinned != 0 {
      sum -= blocks[place];
    }
  }
  for (var place = row.firstTouch; place < row.endTouch; place++) {
    let term = &terms[touches[place] / 4];
    var together = vec3f();
    for (var corner = 0; corner < 4; corner++) {
      let other = (*term).vertices[corner];
      if sameDomain(vertex, other) && rows[other].isPinned == 0 {
        together += (*term).q[corner];
      }
    }
    sum += outer((*term).curvature * touchVector(touches[place]), together);
  }
  anchors[vertex] = sum * f32(row.isPinned == 0);
}

fn raiseAnchors(domain: u32) {
  if parents[domain] < 0 {
    return;
  }
  var sum = mat3x3f();
  for (var node = domain * DOMAIN_SIZE; node < (domain + 1) * DOMAIN_SIZE; node++) {
    sum += anchors[node];
  }
  anchors[parents[domain]] = sum;
}

// Writes the node's blocks of H within its domain, up to the diagonal, where its row of W will be.
fn fillDomains(node: u32) {
  let row = rows[node];
  let start = factorRow(node);
  let within = node % DOMAIN_SIZE;
  for (var column = 0u; column < within; column++) {
    factors[start + column] = mat3x3f();
  }
  var diagonal = diagonalMatrix(vec3f(row.ownStiffness));
  if node >= job.movingCount {
    diagonal = anchors[node];
  }
  for (var place = row.firstBlock; place < row.endBlock; place++) {
    diagonal -= blocks[place];
    if columns[place] < node && sameDomain(node, columns[place]) {
      factors[start + columns[place] % DOMAIN_SIZE] = blocks[place];
    }
  }
  factors[start + within] = diagonal;

  for (var place = row.firstTouch; place < row.endTouch; place++) {
    let term = &terms[touches[place] / 4];
    let own = (*term).curvature * touchVector(touches[place]);
    for (var corner = 0; corner < 4; corner++) {
      let other = (*term).vertices[corner];
      if other <= node && sameDomain(node, other) {
        factors[start + other % DOMAIN_SIZE] += outer(own, (*term).q[corner]);
      }
    }
  }
}

// For each of the workgroup's domains: up to the pivot its row of W, and after it its column of L, transposed.
var<workgroup> pivotRows: array<mat3x3f, WORKGROUP_SIZE>;

// Block elimination in place, one invocation a row: left of the pivot a row holds its part of W, and right of it the
// Schur complement.
fn factorDomains(node: u32) {
  let exists = node < job.last;
  let start = factorRow(node);
  let within = node % DOMAIN_SIZE;
  let lanes = node % WORKGROUP_SIZE - within;
  var original = vec3f();
  if exists {
    original = diagonalOf(factors[start + within]);
  }

  for (var pivot = 0u; pivot < DOMAIN_SIZE; pivot++) {
    if exists && within == pivot {
      let inverse = inverseCholesky(factors[start + pivot], original);
      factors[start + pivot] = diagonalMatrix(vec3f(1));
      for (var column = 0u; column <= pivot; column++) {
        pivotRows[lanes + column] = inverse * factors[start + column];
        factors[start + column] = pivotRows[lanes + column];
      }
    }
    workgroupBarrier();
    var multiple = mat3x3f();
    if exists && within > pivot {
      multiple = factors[start + pivot] * transpose(pivotRows[lanes + pivot]);
      factors[start + pivot] = mat3x3f();
      pivotRows[lanes + within] = transpose(multiple);
    }
    workgroupBarrier();
    if exists && within > pivot {
      for (var column = 0u; column <= within; column++) {
        factors[start + column] -= multiple * pivotRows[lanes + column];
      }
    }
    workgroupBarrier();
  }
}

fn raiseResidual(domain: u32) {
  if status.finished != 0 || parents[domain] < 0 {
    return;
  }
  var sum = vec3f();
  for (var node = domain * DOMAIN_SIZE; node < (domain + 1) * DOMAIN_SIZE; node++) {
    sum += residual[node] * f32(rows[node].isPinned == 0);
  }
  residual[parents[domain]] = sum;
}

fn applyFactors(node: u32) {
  if status.finished != 0 {
    return;
  }
  let start = factorRow(node);
  let within = node % DOMAIN_SIZE;
  var sum = vec3f();
  for (var column = 0u; column <= within; column++) {
    sum += factors[start + column] * residual[node - within + column];
  }
  halfway[node] = sum;
  noteProgress(node, sum);
}

fn applyFactorsTransposed(node: u32) {
  if status.finished != 0 {
    return;
  }
  let within = node % DOMAIN_SIZE;
  var sum = vec3f();
  for (var other = node; other < node - within + DOMAIN_SIZE; other++) {
    sum += halfway[other] * factors[factorRow(other) + within];
  }
  preconditioned[node] = sum;
}
