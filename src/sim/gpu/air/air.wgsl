// A triangle whose centre moves through the air at u, with u_n along its normal n and u_t in its plane, feels
//   -½ ρ A (C_n |u| u_n n + C_t |u_t| u_t).
// The first part is pressure, which is both drag and lift, and the second is skin friction. With n, A and the u_t in |u|
// frozen at the start of the step, that is the gradient of the convex ⅙ h ρ A (C_n |u|³ + C_t |u_t|³).
//
// A frozen n would let ripples grow that the air crosses in less than a step, since their tilt is felt a step late.
// So the pressure that this step's tilt adds, ½ ρ C_n |u| (u_t · Δn), is resisted too. It is zero in a steady state.

struct AirFace {
  a: u32,
  b: u32,
  c: u32,
  exposure: f32,
  restArea: f32,
}

// What is frozen of a face.
struct Airflow {
  normal: vec3f,
  // ½ ρ A
  load: f32,
  wind: vec3f,
  // |u_t|
  passing: f32,
  // The tilt along u_t is n · (tilt.x (Δb - Δa) + tilt.y (Δc - Δa)), in metres.
  tilt: vec2f,
  tiltStiffness: f32,
}

var<storage, read> airFaces: array<AirFace>;
var<storage, read_write> airflows: array<Airflow>;

fn cornersOfFace(face: AirFace) -> vec4u {
  return vec4u(face.a, face.b, face.c, face.c);
}

fn alongFace(flow: Airflow, v: vec3f) -> vec3f {
  return v - flow.normal * dot(flow.normal, v);
}

fn freezeAirflows(index: u32) {
  let face = airFaces[index];
  let arms = armsNow(cornersOfFace(face));
  let area = length(cross(arms[0], arms[1])) / 2;
  var flow = Airflow();
  flow.normal = unit(cross(arms[0], arms[1]));
  flow.wind = windAt(shifted(positions[face.a], (arms[0] + arms[1]) / 3));
  flow.load = AIR_DENSITY / 2 * area * face.exposure;

  let through = (velocities[face.a] + velocities[face.b] + velocities[face.c]) / 3 - flow.wind;
  let passing = alongFace(flow, through);
  flow.passing = length(passing);
  // A crushed face takes its size from the rest shape, which keeps its stiffness bounded.
  let size = sqrt(2 * max(area, face.restArea));
  let across = cross(flow.normal, unit(passing)) / size;
  flow.tilt = vec2f(dot(across, arms[1]), -dot(across, arms[0]));
  let resistance = flow.load * PRESSURE_COEFFICIENT * length(through);
  flow.tiltStiffness = TILT_DAMPING * resistance * job.timeStep * dot(passing, passing) / (size * size);
  airflows[index] = flow;
}

// u
fn throughAir(face: AirFace, flow: Airflow) -> vec3f {
  return (meanVelocity(face.a) + meanVelocity(face.b) + meanVelocity(face.c)) / 3 - flow.wind;
}

fn tiltOf(flow: Airflow, arms: mat3x3f) -> f32 {
  return dot(flow.normal, arms * vec3f(flow.tilt, 0));
}

// The Hessian's eigenvectors are n, and the directions along u_t and across it.
fn assembleAir(index: u32) {
  let face = airFaces[index];
  let flow = airflows[index];
  let corners = cornersOfFace(face);
  let through = throughAir(face, flow);
  let head = dot(flow.normal, through);
  let speed = length(vec2f(head, flow.passing));
  let passing = alongFace(flow, through);
  let along = unit(passing);
  let pressure = flow.load * PRESSURE_COEFFICIENT;
  let rise = select(0, speed + head * head / speed, speed > 0);
  let skin = flow.load * SKIN_COEFFICIENT * length(passing);

  let place = job.firstTerm + 4 * index;
  let centre = vec4f(vec3f(1.0 / 3), 0);
  let tilting = spread(flow.normal, vec4f(-flow.tilt.x - flow.tilt.y, flow.tilt, 0));
  terms[place] = termOf(corners, spread(flow.normal, centre), pressure * speed * head, pressure * rise / job.timeStep);
  terms[place + 1] = termOf(corners, spread(along, centre), skin * length(passing), 2 * skin / job.timeStep);
  terms[place + 2] = termOf(corners, spread(cross(flow.normal, along), centre), 0, skin / job.timeStep);
  terms[place + 3] = termOf(corners, tilting, flow.tiltStiffness * tiltOf(flow, armChanges(corners)), flow.tiltStiffness);
}

// (|a + b|³ - |a|³) / 3, without cancellation.
fn cubeChange(a: vec3f, b: vec3f) -> f32 {
  let growth = lengthChange(a, b);
  return growth * (length(a) * (length(a) + growth) + growth * growth / 3);
}

fn airEnergyChange(index: u32) {
  let face = airFaces[index];
  let flow = airflows[index];
  let corners = cornersOfFace(face);
  let through = throughAir(face, flow);
  let gain = (direction[face.a] + direction[face.b] + direction[face.c]) * plan.alpha / (3 * job.timeStep);
  let ofPressure = cubeChange(vec3f(dot(flow.normal, through), flow.passing, 0), vec3f(dot(flow.normal, gain), 0, 0));
  let ofSkin = cubeChange(alongFace(flow, through), alongFace(flow, gain));
  let tilting = plan.alpha * tiltOf(flow, armMoves(corners));
  summands[job.destination + index] =
    job.timeStep * flow.load * (PRESSURE_COEFFICIENT * ofPressure + SKIN_COEFFICIENT * ofSkin) +
    flow.tiltStiffness * tilting * (tiltOf(flow, armChanges(corners)) + tilting / 2);
}
