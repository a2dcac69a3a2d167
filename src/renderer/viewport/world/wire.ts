import {
  BufferAttribute,
  BufferGeometry,
  Group,
  type Intersection,
  LineBasicMaterial,
  LineSegments,
  type Matrix4,
  Points,
  PointsMaterial,
  type Raycaster,
  type Vector3,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { BodyView } from '../../../jobs/studio/state.ts';
import { Rods } from './rods.ts';

const POINT_PX = 5;
const LINE_PX = 2.5;

export const hasWire = ({ segments, points }: BodyView): boolean => Boolean(segments?.length || points?.length);

/** The segments and points of a collider, which have no surface to shade. Thin ones keep their size on screen. */
export class Wire extends Group {
  /** Only for picking: WebGL would draw these as thin as the grid. */
  private readonly lines = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ visible: false }));
  private readonly strokes = new LineSegments2(new LineSegmentsGeometry(), new LineMaterial({ linewidth: LINE_PX }));
  private readonly dots = new Points(
    new BufferGeometry(),
    new PointsMaterial({ size: POINT_PX, sizeAttenuation: false }),
  );
  private readonly parts = [this.lines, this.dots];
  private readonly positions: BufferAttribute;
  private readonly segments: Uint32Array;
  /** The two ends of each stroke. */
  private readonly ends: Float32Array;
  private rods?: Rods;

  constructor({ vertexCount, segments, points }: BodyView) {
    super();
    this.positions = new BufferAttribute(new Float32Array(3 * vertexCount), 3);
    this.lines.geometry.setIndex(new BufferAttribute(segments, 1));
    this.dots.geometry.setIndex(new BufferAttribute(points, 1));
    for (const part of this.parts) {
      part.geometry.setAttribute('position', this.positions);
      this.add(Object.assign(part, { frustumCulled: false }));
    }
    this.segments = segments;
    this.ends = new Float32Array(3 * segments.length);
    this.strokes.geometry.setPositions(this.ends);
    if (segments.length > 0) this.add(Object.assign(this.strokes, { frustumCulled: false }));
    this.matrixAutoUpdate = false;
  }

  show(view: BodyView, vertices: Float32Array, shift: Matrix4, color: string): void {
    const { name, thickness = 0 } = view;
    if (thickness > 0) this.rods ??= new Rods(view);
    this.rods?.show(vertices, thickness, color);
    if (this.rods) this.add(Object.assign(this.rods, { visible: thickness > 0 }));
    this.positions.copyArray(vertices).needsUpdate = true;
    for (const [end, vertex] of this.segments.entries())
      this.ends.set(vertices.subarray(3 * vertex, 3 * vertex + 3), 3 * end);
    this.strokes.geometry.getAttribute('instanceStart').needsUpdate = true;
    this.strokes.material.color.set(color);
    this.matrix.copy(shift);
    this.updateMatrixWorld(true);
    for (const part of this.parts) {
      part.name = name;
      part.material.color.set(color);
      part.geometry.boundingSphere = null;
    }
  }

  /** The reach depends on the depth, so all places nearest to the ray are found, and then sifted. */
  hits(raycaster: Raycaster, reachAt: (point: Vector3) => number): Intersection[] {
    const { ray, params } = raycaster;
    params.Line.threshold = params.Points.threshold = Infinity;
    return raycaster
      .intersectObjects(this.parts, false)
      .filter(({ point, distanceToRay = ray.distanceToPoint(point) }) => distanceToRay <= reachAt(point));
  }

  release(): void {
    this.removeFromParent();
    this.rods?.release();
    for (const resource of [...this.parts, this.strokes].flatMap(({ geometry, material }) => [geometry, material]))
      resource.dispose();
  }
}
