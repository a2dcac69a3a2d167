import { DoubleSide, Group, Mesh, MeshBasicMaterial, RingGeometry, Vector3 } from 'three';
import type { SurfaceHit } from './surface-hit.ts';

const SEGMENTS = 64;
const FACING = new Vector3(0, 0, 1);

function band(inner: number, outer: number, color: string, opacity: number): Mesh<RingGeometry, MeshBasicMaterial> {
  const material = new MeshBasicMaterial({ color, opacity, transparent: true, depthTest: false, side: DoubleSide });
  return Object.assign(new Mesh(new RingGeometry(inner, outer, SEGMENTS), material), { renderOrder: 10 });
}

/** The brush's reach on the surface, light beside dark so that it shows on any colour, and where it begins to fade. */
export class BrushRing extends Group {
  private readonly core = band(0.96, 1, '#ffffff', 0.55);
  private readonly bands = [band(0.96, 1, '#ffffff', 0.95), band(1, 1.035, '#000000', 0.6), this.core];

  constructor() {
    super();
    this.visible = false;
    this.add(...this.bands);
  }

  place({ point, normal }: SurfaceHit, radius: number, softness: number): void {
    this.position.copy(point);
    this.quaternion.setFromUnitVectors(FACING, normal);
    this.scale.setScalar(radius);
    this.core.visible = softness < 1;
    if (this.core.visible) this.core.scale.setScalar(1 - softness);
  }

  release(): void {
    for (const { geometry, material } of this.bands) {
      geometry.dispose();
      material.dispose();
    }
  }
}
