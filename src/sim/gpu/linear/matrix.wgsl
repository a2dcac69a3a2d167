// (H v)ᵢ = ownᵢ vᵢ + Σⱼ Aᵢⱼ (vⱼ - vᵢ) + Σ_terms curvature (q · v) qᵢ. Differences keep a translation exact in f32.
// There are no float atomics, so every sum is gathered, and in a fixed order.

// A node's row on any level. The host sets the blocks' range; the rest is for vertices and is set at each assembly.
struct Row {
  firstBlock: u32,
  endBlock: u32,
  firstTouch: u32,
  endTouch: u32,
  // m / h² + k_pin
  ownStiffness: f32,
  isPinned: u32,
}

var<storage, read_write> rows: array<Row>;
var<storage, read> columns: array<u32>;
var<storage, read> mirrors: array<u32>;
var<storage, read> blockSourceStarts: array<u32>;
var<storage, read> blockSources: array<u32>;
var<storage, read> cornerSourceStarts: array<u32>;
var<storage, read> cornerSources: array<u32>;

var<storage, read_write> gradient: array<vec3f>;
// The vector that H multiplies. It is zero at fixed vertices.
var<storage, read_write> searchVector: array<vec3f>;
var<storage, read_write> product: array<vec3f>;
// curvature (q · v) qᵢ, in the order of the touches, so that a row reads its own in one run.
var<storage, read_write> touchProducts: array<vec3f>;

fn gatherBlocks(place: u32) {
  let end = blockSourceStarts[place + 1];
  if blockSourceStarts[place] == end {
    return;
  }
  var sum = mat3x3f();
  for (var source = blockSourceStarts[place]; source < end; source++) {
    sum += blocks[blockSources[source]];
  }
  blocks[place] = sum;
  blocks[mirrors[place]] = transpose(sum);
}

fn describeRows(vertex: u32) {
  rows[vertex].firstTouch = atomicLoad(&touchStarts[vertex]);
  rows[vertex].endTouch = atomicLoad(&touchStarts[vertex + 1]);
  rows[vertex].ownStiffness = vertexStiffness(vertex);
  rows[vertex].isPinned = u32(traits[vertex].pinStiffness > 0);
}

fn startGradient(vertex: u32) {
  gradient[vertex] = vertexGradient(vertex);
}

fn gatherGradient(vertex: u32) {
  var sum = gradient[vertex];
  for (var source = cornerSourceStarts[vertex]; source < cornerSourceStarts[vertex + 1]; source++) {
    sum += cornerGradients[cornerSources[source]];
  }
  for (var place = rows[vertex].firstTouch; place < rows[vertex].endTouch; place++) {
    sum += terms[touches[place] / 4].slope * touchVector(touches[place]);
  }
  gradient[vertex] = sum;
}

fn multiplyTerms(index: u32) {
  if status.finished != 0 {
    return;
  }
  let term = &terms[index];
  var along = 0f;
  for (var corner = 0; corner < 4; corner++) {
    along += dot((*term).q[corner], searchVector[(*term).vertices[corner]]);
  }
  for (var corner = 0; corner < 4; corner++) {
    if (*term).places[corner] != UNTOUCHED {
      touchProducts[(*term).places[corner]] = (*term).curvature * along * (*term).q[corner];
    }
  }
}

// Leaves the row's share of vᵀ H v as a summand.
fn multiplyRows(vertex: u32) {
  if status.finished != 0 {
    return;
  }
  let row = rows[vertex];
  let own = searchVector[vertex];
  var sum = row.ownStiffness * own;
  for (var place = row.firstBlock; place < row.endBlock; place++) {
    sum += blocks[place] * (searchVector[columns[place]] - own);
  }
  for (var place = row.firstTouch; place < row.endTouch; place++) {
    sum += touchProducts[place];
  }
  product[vertex] = sum;
  summands[vertex] = vec2f(dot(sum, own), 0);
}
