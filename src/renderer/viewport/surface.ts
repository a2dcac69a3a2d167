import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Triangle, Vector3 } from 'three';
import type { BodyView } from '../../jobs/studio/state.ts';

/** Faces of a solid or collider that meet more sharply than this at rest keep a hard edge. Cloth has none. */
const CREASE_COSINE = Math.cos((50 * Math.PI) / 180);

/** A body's triangles as a geometry that follows the frames. */
export class Surface {
  readonly geometry = new BufferGeometry();
  /** For each drawn vertex, where its x is in a frame. A vertex on a crease is drawn once for each side. */
  private readonly sources: Uint32Array;
  private readonly corners: Uint32Array;
  private readonly positions: BufferAttribute;
  private readonly normals: BufferAttribute;

  constructor(body: BodyView, startFrame: Float32Array) {
    ({ sources: this.sources, corners: this.corners } = splitAtCreases(body, startFrame));
    const attribute = (): BufferAttribute =>
      new BufferAttribute(new Float32Array(3 * this.sources.length), 3).setUsage(DynamicDrawUsage);
    this.positions = attribute();
    this.normals = attribute();
    this.geometry.setIndex(new BufferAttribute(this.corners, 1));
    this.geometry.setAttribute('position', this.positions).setAttribute('normal', this.normals);
    this.show(startFrame);
  }

  show(frame: Float32Array): void {
    const { sources } = this;
    const positions = this.positions.array as Float32Array;
    for (let vertex = 0; vertex < sources.length; vertex++) {
      for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] = frame[sources[vertex] + axis];
    }
    sumFaceNormals(positions, this.corners, this.normals.array as Float32Array);
    this.geometry.normalizeNormals();
    this.positions.needsUpdate = true;
    this.normals.needsUpdate = true;
    this.geometry.boundingSphere = null;
  }
}

function splitAtCreases(body: BodyView, frame: Float32Array): { sources: Uint32Array; corners: Uint32Array } {
  const { triangles, firstVertex } = body;
  const sourceOf = (corner: number): number => 3 * (firstVertex + triangles[corner]);
  const sidesOf: { normal: Vector3; drawn: number }[][] = Array.from({ length: body.vertexCount }, () => []);
  const sources: number[] = [];
  const corners = new Uint32Array(triangles.length);
  const face = new Triangle();

  for (let first = 0; first < triangles.length; first += 3) {
    face.a.fromArray(frame, sourceOf(first));
    face.b.fromArray(frame, sourceOf(first + 1));
    face.c.fromArray(frame, sourceOf(first + 2));
    const normal = face.getNormal(new Vector3());
    for (let corner = first; corner < first + 3; corner++) {
      const sides = sidesOf[triangles[corner]];
      let side = sides.find((other) => body.type === 'cloth' || other.normal.dot(normal) > CREASE_COSINE);
      if (!side) {
        side = { normal, drawn: sources.push(sourceOf(corner)) - 1 };
        sides.push(side);
      }
      corners[corner] = side.drawn;
    }
  }
  return { sources: Uint32Array.from(sources), corners };
}

/** Weighted by area. It runs for every frame shown, so it works on the arrays and makes no vectors. */
function sumFaceNormals(positions: Float32Array, corners: Uint32Array, normals: Float32Array): void {
  normals.fill(0);
  for (let first = 0; first < corners.length; first += 3) {
    const a = 3 * corners[first];
    const b = 3 * corners[first + 1];
    const c = 3 * corners[first + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const cross =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      normals[a + axis] += cross;
      normals[b + axis] += cross;
      normals[c + axis] += cross;
    }
  }
}
