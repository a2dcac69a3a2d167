// Sums and prefix sums in a fixed order, so that runs repeat bit for bit. Each pass shrinks the work by FOLD_WIDTH.

var<storage, read_write> summands: array<vec2f>;

// Folds `size` summands onto the first `last`.
fn foldSummands(index: u32) {
  var sum = vec2f();
  for (var place = index; place < job.size; place += job.last) {
    sum += summands[place];
  }
  summands[index] = sum;
}

// The total of the `size` summands that the folds have left.
fn foldedTotal() -> vec2f {
  var sum = vec2f();
  for (var place = 0u; place < job.size; place++) {
    sum += summands[place];
  }
  return sum;
}

// Whichever array the host is clearing or scanning.
var<storage, read_write> words: array<u32>;

fn clearWords(index: u32) {
  words[index] = 0;
}

// Going up: the total of each run of the `size` words at `source` goes to `destination`.
fn totalRuns(run: u32) {
  var sum = 0u;
  for (var place = run * FOLD_WIDTH; place < min((run + 1) * FOLD_WIDTH, job.size); place++) {
    sum += words[job.source + place];
  }
  words[job.destination + run] = sum;
}

// Going down: each word becomes the sum of those before it. The top level is one run, which starts from zero.
fn scanRuns(run: u32) {
  var sum = 0u;
  if job.last > 1 {
    sum = words[job.destination + run];
  }
  for (var place = run * FOLD_WIDTH; place < min((run + 1) * FOLD_WIDTH, job.size); place++) {
    let count = words[job.source + place];
    words[job.source + place] = sum;
    sum += count;
  }
}
