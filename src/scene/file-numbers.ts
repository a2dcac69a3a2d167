// Users see and give the vertex numbers of the file. `fromFile` holds the simulated vertex for each of those, and is
// left out where they are the same.

/** The first vertex of the file that a simulated one stands for. A node that filling added goes on from the file's last. */
export function fileNumber(fromFile: Uint32Array | undefined, vertex: number): number {
  if (!fromFile) return vertex;
  const found = fromFile.indexOf(vertex);
  return found >= 0 ? found : vertex + fromFile.length - 1 - fromFile.reduce((a, b) => Math.max(a, b), 0);
}

/** All vertices of the file that the simulated ones stand for, in rising order. */
export function inFile(fromFile: Uint32Array | undefined, vertices: Uint32Array): Uint32Array {
  if (!fromFile) return vertices;
  const wanted = new Set(vertices);
  return fromFile.map((_, vertex) => vertex).filter((vertex) => wanted.has(fromFile[vertex]));
}

/** The simulated vertices for those of the file, each once and in rising order. Numbers past its end are left out. */
export function inBody(fromFile: Uint32Array | undefined, vertices: ArrayLike<number>): Uint32Array {
  const listed = Array.from(vertices);
  return Uint32Array.from(new Set(fromFile ? listed.flatMap((vertex) => fromFile[vertex] ?? []) : listed)).sort();
}

/** A value for each of a body's `count` vertices: the mean of those of the file's that it stands for. */
export function bodyValues(fromFile: Uint32Array | undefined, values: ArrayLike<number>, count: number): Float64Array {
  if (!fromFile) return Float64Array.from(values);
  const means = new Float64Array(count);
  const copies = new Uint32Array(count);
  for (let vertex = 0; vertex < fromFile.length; vertex++) {
    const own = fromFile[vertex];
    means[own] += (values[vertex] - means[own]) / ++copies[own];
  }
  return means;
}
