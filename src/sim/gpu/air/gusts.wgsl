// The wind at a place: its velocity, and the waves of model/gusts.ts.

struct Gust {
  cyclesX: i32,
  cyclesY: i32,
  cyclesZ: i32,
  phase: f32,
  x: f32,
  y: f32,
  z: f32,
}

var<storage, read> gusts: array<Gust>;

// sin 2πt to within 4e-6. WGSL promises only 5e-4 of its own.
fn sineOfTurns(turns: f32) -> f32 {
  let within = turns - round(turns);
  let angle = 6.28318531 * sign(within) * (0.25 - abs(abs(within) - 0.25));
  let s = angle * angle;
  return angle * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * (1.0 / 362880)))));
}

// GUST_PERIOD is 2³² cells, so the integers overflow by whole turns, and a phase is as precise anywhere.
fn windAt(place: Point) -> vec3f {
  const_assert GUST_PERIOD / CELL_SIZE == 4294967296.0;
  var wind = vec3f(job.windX, job.windY, job.windZ);
  for (var index = 0u; index < job.gustCount; index++) {
    let gust = gusts[index];
    let whole = vec3i(gust.cyclesX, gust.cyclesY, gust.cyclesZ);
    let cycles = f32(dot(whole, place.cell)) * CELL_SIZE + dot(vec3f(whole), vec3f(place.fine) * FINE_SIZE);
    wind += sineOfTurns(cycles / GUST_PERIOD + gust.phase) * vec3f(gust.x, gust.y, gust.z);
  }
  return wind;
}
