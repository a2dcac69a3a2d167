// Every contact enters the linear system as terms of rank one: a vector q over four vertices,
// which adds slope × q to the gradient and curvature × q qᵀ to the Hessian. No 12×12 matrix is ever formed.

struct Term {
  q: mat4x3f,
  vertices: vec4u,
  // Each corner's place among the touches, or UNTOUCHED.
  places: array<u32, 4>,
  slope: f32,
  curvature: f32,
}

const UNTOUCHED = 0xffffffffu;

// Two for each friction contact, then one for each contact, or two if it is mollified, then those of elements.
var<storage, read_write> terms: array<Term>;

// For each moving vertex, the terms that touch it, as 4 × term + corner. The counts are scanned into starts.
var<storage, read_write> touchStarts: array<atomic<u32>>;
var<storage, read_write> touches: array<u32>;

fn termOf(vertices: vec4u, q: mat4x3f, slope: f32, curvature: f32) -> Term {
  return Term(q, vertices, array<u32, 4>(), slope, curvature);
}

// v wᵀ
fn spread(v: vec3f, w: vec4f) -> mat4x3f {
  return mat4x3f(v * w.x, v * w.y, v * w.z, v * w.w);
}

fn touchedVertex(touch: u32) -> u32 {
  return terms[touch / 4].vertices[touch % 4];
}

fn touchVector(touch: u32) -> vec3f {
  return terms[touch / 4].q[touch % 4];
}

fn countTouches(touch: u32) {
  var place = UNTOUCHED;
  if touchedVertex(touch) < job.movingCount && any(touchVector(touch) != vec3f()) {
    place = atomicAdd(&touchStarts[touchedVertex(touch)], 1u);
  }
  terms[touch / 4].places[touch % 4] = place;
}

fn groupTouches(touch: u32) {
  let place = terms[touch / 4].places[touch % 4];
  if place != UNTOUCHED {
    listItems[atomicLoad(&touchStarts[touchedVertex(touch)]) + place] = vec2u(touchedVertex(touch), touch);
  }
}

// The sorted lists are at `source`.
fn placeTouches(place: u32) {
  if place < atomicLoad(&touchStarts[job.movingCount]) {
    let touch = listItems[job.source + place].y;
    touches[place] = touch;
    terms[touch / 4].places[touch % 4] = place;
  }
}
