/** The two parts of a fixed-point position (point.wgsl): cells of about a quarter of a millimetre, and 24 bits more. */
export const POINT_FORMAT = { CELL_SIZE: 2 ** -12, FINE_BITS: 24 } as const;

const FINE_STEPS = 2 ** POINT_FORMAT.FINE_BITS;

/** Within this many metres of the origin, a position converts to f64 and back without loss. */
const RANGE = 2 ** 17;

export const POINT_BYTES = 32;

export function toPoints(positions: Float64Array): Int32Array {
  const points = new Int32Array((positions.length / 3) * 8);
  positions.forEach((metres, index) => {
    const steps = Math.round((checked(metres) / POINT_FORMAT.CELL_SIZE) * FINE_STEPS);
    const cell = Math.floor(steps / FINE_STEPS);
    const word = 8 * Math.floor(index / 3) + (index % 3);
    points[word] = cell;
    points[word + 4] = steps - cell * FINE_STEPS;
  });
  return points;
}

export function fromPoints(points: Int32Array): Float64Array {
  return Float64Array.from({ length: (points.length / 8) * 3 }, (_, index) => {
    const word = 8 * Math.floor(index / 3) + (index % 3);
    return checked((points[word] + points[word + 4] / FINE_STEPS) * POINT_FORMAT.CELL_SIZE);
  });
}

function checked(metres: number): number {
  if (Math.abs(metres) < RANGE) return metres;
  throw new Error(
    `The GPU back end reaches ${RANGE} m from the origin, and a vertex is beyond that. Use the CPU back end.`,
  );
}

/** x, y, z triples as the four f32 that a vec3f takes in an array. */
export function toVectors(triples: Float64Array): Float32Array {
  const vectors = new Float32Array((triples.length / 3) * 4);
  triples.forEach((value, index) => {
    vectors[index + Math.floor(index / 3)] = value;
  });
  return vectors;
}

export function fromVectors(vectors: Float32Array): Float64Array {
  return Float64Array.from({ length: (vectors.length / 4) * 3 }, (_, index) => vectors[index + Math.floor(index / 3)]);
}
