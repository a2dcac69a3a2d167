// (H z)ᵢ = ownᵢ zᵢ + Σⱼ Aᵢⱼ (zⱼ - zᵢ) + Σ_terms curvature (q · z) qᵢ. Differences keep a translation exact in f32.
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
// curvature (q · z) qᵢ, in the order of the touches, so that a row reads its own in one run. Then each piece's sum.
var<storage, read_write> touchProducts: array<vec3f>;

// Adds the `size` blocks of a batch of elements. Sources ascend, so batches do not change the order of the sum.
fn gatherElementBlocks(place: u32) {
  let end = blockSourceStarts[place + 1];
  if blockSourceStarts[place] == end {
    return;
  }
  var sum = mat3x3f();
  if job.firstBatchBlock > job.firstElementBlock {
    sum = blocks[place];
  }
  for (var source = blockSourceStarts[place]; source < end; source++) {
    let inBatch = blockSources[source] - job.firstBatchBlock;
    if inBatch < job.size {
      sum += elementBlocks[inBatch];
    }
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
  let own = touchesOf(rows[vertex]);
  for (var loose = 0u; loose < own.looseCount; loose++) {
    let touch = touches[loosePlace(own, loose)];
    sum += terms[touch / 4].slope * touchVector(touch);
  }
  for (var piece = 0u; piece < own.pieceCount; piece++) {
    sum += pieceSums[own.firstPiece + piece].gradient;
  }
  gradient[vertex] = sum;
}

// curvature (q · z), where z is zero at fixed vertices.
fn termResponse(index: u32) -> f32 {
  let term = &terms[index];
  var along = 0f;
  for (var corner = 0; corner < 4; corner++) {
    if (*term).places[corner] != UNTOUCHED {
      along += dot((*term).q[corner], preconditioned[(*term).vertices[corner]]);
    }
  }
  return (*term).curvature * along;
}

// Runs on the terms and then on the pieces. A piece works out its own touches, so that it needs no later dispatch.
fn multiplyTerms(index: u32) {
  if lastLedger.progress.finished != 0 {
    return;
  }
  if index >= job.termCount {
    multiplyPiece(index - job.termCount);
    return;
  }
  let term = &terms[index];
  let response = termResponse(index);
  for (var corner = 0; corner < 4; corner++) {
    if (*term).places[corner] != UNTOUCHED {
      touchProducts[(*term).places[corner]] = response * (*term).q[corner];
    }
  }
}

fn multiplyPiece(piece: u32) {
  if !isInCrowdedRow(piece) {
    return;
  }
  var sum = vec3f();
  for (var place = PIECE_SIZE * piece; place < PIECE_SIZE * (piece + 1); place++) {
    sum += termResponse(touches[place] / 4) * touchVector(touches[place]);
  }
  touchProducts[4 * job.termCount + piece] = sum;
}

// What one of a row's `lanes` adds to (H z)ᵢ. Neighbouring lanes read neighbouring blocks, so their reads coalesce.
fn rowShare(vertex: u32, z: vec3f, lane: u32, lanes: u32) -> vec3f {
  let row = rows[vertex];
  var sum = select(0, row.ownStiffness, lane == 0) * z;
  for (var place = row.firstBlock + lane; place < row.endBlock; place += lanes) {
    sum += blocks[place] * (preconditioned[columns[place]] - z);
  }
  let own = touchesOf(row);
  for (var entry = lane; entry < own.looseCount + own.pieceCount; entry += lanes) {
    let ofPiece = 4 * job.termCount + own.firstPiece + entry - own.looseCount;
    sum += touchProducts[select(ofPiece, loosePlace(own, entry), entry < own.looseCount)];
  }
  return sum;
}
