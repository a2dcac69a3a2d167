var<storage, read> probeArguments: array<vec2f>;
var<storage, read_write> probeResults: array<f32>;

// In the order of `FORMULAS` in probe.ts.
fn probeFormulas(index: u32) {
  let s = probeArguments[index].x;
  let f = probeArguments[index].y;
  let modes = mollifiedModes(s, f, barrierCurvature(f));
  var values = array(
    barrier(f), barrierSlope(f), barrierCurvature(f), filteredCurvature(f), mollifier(s), mollifierSlope(s),
    modes.smaller, modes.larger, modes.axis.x, modes.axis.y,
  );
  for (var place = 0u; place < 10; place++) {
    probeResults[10 * index + place] = values[place];
  }
}

fn probeSafeTimes(index: u32) {
  probeResults[index] = safeTime(candidates[index]);
}
