import { BufferAttribute, BufferGeometry, LineBasicMaterial, LineSegments } from 'three';
import { firstCornersOfEdges, nextCorner } from '../../../geometry/triangle-soup.ts';
import type { Surface } from './surface.ts';

/** The open edges of a surface as lines. They are all that an orthographic view from the side shows of a flat sheet. */
export class Hem extends LineSegments<BufferGeometry, LineBasicMaterial> {
  private surface?: Surface;

  constructor() {
    super(new BufferGeometry(), new LineBasicMaterial());
    Object.assign(this, { frustumCulled: false, visible: false });
  }

  follow(surface: Surface): void {
    if (surface === this.surface) return;
    this.surface = surface;
    this.geometry.dispose();
    this.geometry = new BufferGeometry().setAttribute('position', surface.geometry.attributes.position);
    this.geometry.setIndex(new BufferAttribute(openEdges(surface), 1));
    this.geometry.boundingSphere = surface.geometry.boundingSphere;
  }
}

/** As pairs of drawn vertices. */
function openEdges({ layout: { vertices, corners }, separate }: Surface): Uint32Array {
  const ends = openCorners(corners.map((point) => vertices[point])).flatMap((corner) => [corner, nextCorner(corner)]);
  return Uint32Array.from(ends, (corner) => (separate ? corner : corners[corner]));
}

/** The corners at which an edge begins that no other triangle has. */
export function openCorners(triangles: Uint32Array): number[] {
  const isShared = new Uint8Array(triangles.length);
  firstCornersOfEdges(triangles).forEach((first, corner) => {
    if (first !== corner) isShared[first] = isShared[corner] = 1;
  });
  return [...isShared.keys()].filter((corner) => !isShared[corner]);
}
