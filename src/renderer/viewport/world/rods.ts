import { CylinderGeometry, Group, InstancedMesh, MeshLambertMaterial, Object3D, SphereGeometry, Vector3 } from 'three';
import type { BodyView } from '../../../jobs/studio/state.ts';

const SIDES = 16;
const UP = new Vector3(0, 1, 0);
const [pose, along] = [new Object3D(), new Vector3()];

/** The segments and points of a collider, drawn with their thickness: a rod along each, and a ball at each end. */
export class Rods extends Group {
  private readonly material = new MeshLambertMaterial();
  private readonly segments: Uint32Array;
  private readonly centres: number[];
  private readonly rods: InstancedMesh;
  private readonly balls: InstancedMesh;

  constructor({ segments, points }: Pick<BodyView, 'segments' | 'points'>) {
    super();
    this.segments = segments;
    this.centres = [...new Set([...segments, ...points])];
    this.rods = new InstancedMesh(
      new CylinderGeometry(0.5, 0.5, 1, SIDES, 1, true),
      this.material,
      segments.length / 2,
    );
    this.balls = new InstancedMesh(new SphereGeometry(0.5, SIDES, SIDES / 2), this.material, this.centres.length);
    for (const part of [this.rods, this.balls])
      this.add(Object.assign(part, { castShadow: true, frustumCulled: false }));
  }

  show(vertices: Float32Array, thickness: number, color: string): void {
    this.material.color.set(color);
    pose.scale.setScalar(thickness);
    for (const [ball, vertex] of this.centres.entries()) {
      pose.position.fromArray(vertices, 3 * vertex);
      pose.updateMatrix();
      this.balls.setMatrixAt(ball, pose.matrix);
    }
    for (let rod = 0; rod < this.rods.count; rod++) {
      pose.position.fromArray(vertices, 3 * this.segments[2 * rod]);
      along.fromArray(vertices, 3 * this.segments[2 * rod + 1]).sub(pose.position);
      pose.position.addScaledVector(along, 0.5);
      pose.scale.y = along.length();
      pose.quaternion.setFromUnitVectors(UP, along.normalize());
      pose.updateMatrix();
      this.rods.setMatrixAt(rod, pose.matrix);
    }
    this.rods.instanceMatrix.needsUpdate = this.balls.instanceMatrix.needsUpdate = true;
  }

  release(): void {
    for (const resource of [this.rods, this.balls, this.rods.geometry, this.balls.geometry, this.material])
      resource.dispose();
  }
}
