import { vertexAreas } from '../../geometry/vertex-areas.ts';
import type { VertexField } from '../../scene/exporting.ts';
import { cross, dot, length, subtract, vectorAt } from '../../scene/vector.ts';
import { type Body, restOf, type SimulationInput } from '../model/input.ts';
import type { SimulationState, Ties } from '../types.ts';
import { LoadedFrame } from './loaded-frame.ts';
import { READING } from './records.ts';

/** Gives the fields that exports carry, with a value for each vertex of a frame. */
export class VertexFieldReader {
  private readonly frame: LoadedFrame;
  private readonly bodies: Body[];

  constructor(input: SimulationInput) {
    this.frame = new LoadedFrame(input);
    this.bodies = input.bodies;
  }

  read(field: VertexField, state: SimulationState): Float64Array {
    this.frame.load(state);
    return field === 'strain' ? this.strains() : this.pressures(state.positions);
  }

  dispose(): Promise<void> {
    return this.frame.dispose();
  }

  /** The mean strain of the elements round each vertex, or round the nodes that it is tied to, weighted by their size at rest. */
  private strains(): Float64Array {
    const { frame } = this;
    const strains = frame.elementValues('strain');
    const sums = new Float64Array(frame.vertexCount);
    const sizes = new Float64Array(frame.vertexCount);
    let element = 0;
    this.bodies.forEach((body, index) => {
      if (body.type === 'collider') return;
      const [corners, width] = body.type === 'solid' ? [body.tets, 4] : [body.triangles, 3];
      for (let first = 0; first < corners.length; first += width, element++) {
        const vertices = corners.subarray(first, first + width);
        const size = sizeOf(restOf(body), vertices);
        for (const vertex of vertices) {
          sums[frame.starts[index] + vertex] += size * strains[element];
          sizes[frame.starts[index] + vertex] += size;
        }
      }
    });
    const means = ratios(sums, sizes);
    this.bodies.forEach((body, index) => {
      if (body.type === 'solid' && body.ties) spreadToSurface(means.subarray(frame.starts[index]), body.ties);
    });
    return means;
  }

  /** Each vertex's share of the normal forces, over a third of the present area of the triangles round it. */
  private pressures(positions: Float64Array): Float64Array {
    const { frame } = this;
    const forces = new Float64Array(frame.vertexCount);
    const readings = frame.readings();
    for (let first = 0; first < readings.length; first += READING.size) {
      for (let corner = 0; corner < 4; corner++) {
        const source = frame.model.sources[readings[first + READING.vertices + corner]] ?? -1;
        if (source >= 0) forces[source] += readings[first + READING.force] * readings[first + READING.shares + corner];
      }
    }
    const areas = new Float64Array(frame.vertexCount);
    this.bodies.forEach(({ triangles }, index) => {
      const [first, end] = [frame.starts[index], frame.starts[index + 1]];
      areas.set(vertexAreas(positions.subarray(3 * first, 3 * end), triangles), first);
    });
    return ratios(forces, areas);
  }
}

/** A tied vertex is in no tet, so it takes the mean of its nodes. A negative weight would reach beyond their values. */
function spreadToSurface(values: Float64Array, { starts, nodes, weights }: Ties): void {
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    let [sum, total] = [0, 0];
    for (let tie = starts[vertex]; tie < starts[vertex + 1]; tie++) {
      sum += Math.max(weights[tie], 0) * values[nodes[tie]];
      total += Math.max(weights[tie], 0);
    }
    if (total > 0) values[vertex] = sum / total;
  }
}

/** The area of a triangle, or the volume of a tet. */
function sizeOf(positions: Float64Array, vertices: Uint32Array): number {
  const edge = (corner: number) => subtract(vectorAt(positions, vertices[corner]), vectorAt(positions, vertices[0]));
  const normal = cross(edge(1), edge(2));
  return vertices.length === 3 ? length(normal) / 2 : Math.abs(dot(normal, edge(3))) / 6;
}

const ratios = (sums: Float64Array, sizes: Float64Array): Float64Array =>
  sums.map((sum, vertex) => (sizes[vertex] > 0 ? sum / sizes[vertex] : 0));
