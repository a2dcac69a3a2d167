import { type Material, Mesh, Triangle, Vector3 } from 'three';
import { windAlike } from '../../../geometry/clean/winding.ts';
import { nextCorner } from '../../../geometry/triangle-soup.ts';
import type { BodyView } from '../../../jobs/studio/state.ts';
import { openCorners } from './hem.ts';
import { type Layout, smoothLayout } from './layout.ts';
import { Surface } from './surface.ts';

/** At a crease a vertex is lifted farther, so that its faces stay parallel, but no more than this many times. */
const LONGEST_MITRE = 2;

const face = new Triangle();
const [normal, arm, otherArm] = [new Vector3(), new Vector3(), new Vector3()];
const faceCorners = [face.a, face.b, face.c];

/** A surface drawn with its thickness: a front, a back, and a rim round its open edges. The back's vertices follow the front's. */
export class Slab extends Mesh {
  surface: Surface;
  /** The triangles of the middle surface, wound alike. */
  private readonly middle: Uint32Array;
  /** For each of its triangles, the one of the middle surface that it belongs to. */
  private readonly owners: number[] = [];
  private readonly layout: Layout;
  private readonly vertices: Float32Array;
  /** For each vertex of the middle surface: its faces' normals, weighted by their angles, and the sum of those. */
  private readonly sums: Float32Array;

  constructor(view: BodyView, rest: Float32Array, material: Material) {
    super(undefined, material);
    const { vertexCount: back } = view;
    const middle = windAlike(view.triangles);
    const triangles: number[] = [];
    for (let first = 0; first < middle.length; first += 3) {
      const [a, b, c] = middle.subarray(first, first + 3);
      triangles.push(a, b, c, back + a, back + c, back + b);
      this.owners.push(first / 3, first / 3);
    }
    for (const corner of openCorners(middle)) {
      const [from, to] = [middle[corner], middle[nextCorner(corner)]];
      triangles.push(to, from, back + from, to, back + from, back + to);
      this.owners.push(Math.floor(corner / 3), Math.floor(corner / 3));
    }
    this.middle = middle;
    this.vertices = new Float32Array(6 * back);
    this.sums = new Float32Array(4 * back);
    this.lift(rest, view.thickness ?? 0);
    const closed = { type: 'collider', triangles: Uint32Array.from(triangles), vertexCount: 2 * back } as const;
    this.layout = smoothLayout({ ...view, ...closed }, this.vertices);
    this.surface = new Surface(this.layout, false);
    Object.assign(this, {
      geometry: this.surface.geometry,
      castShadow: true,
      receiveShadow: true,
      frustumCulled: false,
    });
  }

  /** `middle` shows these vertices, and is its parent's surface. */
  follow(middle: Surface, vertices: Float32Array, thickness: number): void {
    if (middle.separate !== this.surface.separate) {
      this.geometry.dispose();
      this.surface = new Surface(this.layout, middle.separate);
      this.geometry = this.surface.geometry;
    }
    this.lift(vertices, thickness);
    this.surface.show(this.vertices);
    this.position.subVectors(this.surface.origin, middle.origin);
  }

  /** These two take the shares of the middle surface. */
  paintVertices(shares: Float32Array): void {
    const count = this.sums.length / 4;
    this.surface.paintVertices(Float32Array.from({ length: 2 * count }, (_, vertex) => shares[vertex % count]));
  }

  paintTriangles(shareOf: (triangle: number) => number): void {
    this.surface.paintTriangles((triangle) => shareOf(this.owners[triangle]));
  }

  private lift(positions: Float32Array, thickness: number): void {
    const { middle, sums, vertices } = this;
    sums.fill(0);
    for (let first = 0; first < middle.length; first += 3) {
      for (let corner = 0; corner < 3; corner++) faceCorners[corner].fromArray(positions, 3 * middle[first + corner]);
      face.getNormal(normal);
      for (let corner = 0; corner < 3; corner++) {
        arm.subVectors(faceCorners[(corner + 1) % 3], faceCorners[corner]);
        const angle = arm.angleTo(otherArm.subVectors(faceCorners[(corner + 2) % 3], faceCorners[corner]));
        const at = 4 * middle[first + corner];
        for (let axis = 0; axis < 3; axis++) sums[at + axis] += angle * normal.getComponent(axis);
        sums[at + 3] += angle;
      }
    }
    for (let vertex = 0; 4 * vertex < sums.length; vertex++) {
      // The length of the mean normal is its mean cosine to the faces.
      const cosine = normal.fromArray(sums, 4 * vertex).length() / (sums[4 * vertex + 3] || 1);
      normal.setLength(thickness / 2 / Math.max(cosine, 1 / LONGEST_MITRE));
      arm.fromArray(positions, 3 * vertex);
      otherArm.addVectors(arm, normal).toArray(vertices, 3 * vertex);
      otherArm.subVectors(arm, normal).toArray(vertices, vertices.length / 2 + 3 * vertex);
    }
  }
}
