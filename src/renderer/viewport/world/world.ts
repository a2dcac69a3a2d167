import {
  type Camera,
  DataTexture,
  Group,
  type Intersection,
  type Raycaster,
  SRGBColorSpace,
  Vector3,
  type WebGLRenderer,
} from 'three';
import type { BodyView, GroundView, SceneView } from '../../../jobs/studio/state.ts';
import { planeNormal } from '../../../scene/transform.ts';
import { SELECTION_COLOR } from '../colors.ts';
import type { Focus } from '../focus.ts';
import { Body, type BodyWish, verticesOf } from './body.ts';
import { Floor } from './floor.ts';
import { type Look, shiftOf } from './looks.ts';
import { Outline } from './outline.ts';
import { hasWire, Wire } from './wire.ts';

const UP = new Vector3(0, 1, 0);
/** A camera within about a quarter of a degree of an axis looks along it. */
const ALONG_AXIS_COSINE = 0.99999;

export interface WorldWish extends Pick<BodyWish, 'frame' | 'wireframe' | 'orthographic' | 'cut' | 'heat'> {
  scene: SceneView;
  /** One for each of the scene's objects. */
  looks: Look[];
  grid: boolean;
  /** Scenes that may be shown next, so that their meshes are worth keeping. */
  waiting: SceneView[];
}

/** The scene's objects in three.js. They are kept outside React, so that a new frame renders no component. */
export class World {
  readonly root = new Group();
  private readonly bodies = new Map<string, Body>();
  private readonly wires = new Map<string, Wire>();
  private readonly grounds: Floor[] = [];
  /** Stands in where no ground shows a grid. */
  private readonly reference = new Floor();
  private readonly outline = new Outline();
  private readonly heatColors = new DataTexture(new Uint8Array(4 * 256), 256, 1);
  private hasGrid = false;

  constructor() {
    this.heatColors.colorSpace = SRGBColorSpace;
    this.heatColors.needsUpdate = true;
    this.root.add(this.reference, this.outline.screen);
  }

  show(wish: WorldWish): void {
    const { scene, looks, heat, grid } = wish;
    if (heat && heat.colors !== this.heatColors.image.data) {
      this.heatColors.image.data = heat.colors;
      this.heatColors.needsUpdate = true;
    }
    this.hasGrid = grid;
    this.showBodies(wish);
    this.showWires(wish);
    const grounds = scene.objects.flatMap((view, at) =>
      view.type === 'ground' && looks[at].visible ? { view, look: looks[at] } : [],
    );
    this.showGrounds(grounds, grid);
  }

  prepareToDraw(renderer: WebGLRenderer, camera: Camera, focus: Focus): void {
    const pixelRatio = renderer.getPixelRatio();
    const sight = 'isOrthographicCamera' in camera ? camera.getWorldDirection(new Vector3()) : null;
    this.placeReference(sight, focus);
    for (const floor of [this.reference, ...this.grounds]) floor.prepareToDraw(focus, sight, pixelRatio);
    for (const body of this.bodies.values()) body.prepareToDraw(pixelRatio);
    this.outline.prepareToDraw(renderer, camera);
  }

  /** It tests every triangle: for one ray that is quicker than fitting a tree to the frame. */
  bodyHit(raycaster: Raycaster): Intersection | undefined {
    const shown = [...this.bodies.values()].filter(({ mesh }) => mesh.visible);
    const parts = shown.flatMap(({ mesh, hem }) => (hem.visible ? [mesh, hem] : [mesh]));
    return raycaster.intersectObjects(parts, false)[0];
  }

  /** The nearest body on the ray, or else the nearest ground. `reachAt` is how far off a line or a point may be, in m. */
  pick(raycaster: Raycaster, reachAt = (_: Vector3): number => 0): { name: string; isGround: boolean } | null {
    // Hems are drawn only in orthographic views, where a pixel is the same size at any depth.
    raycaster.params.Line.threshold = reachAt(raycaster.ray.origin);
    const hits = [
      this.bodyHit(raycaster) ?? [],
      [...this.bodies.values()].flatMap(({ mesh, slab }) =>
        mesh.visible && slab ? raycaster.intersectObject(slab) : [],
      ),
      ...[...this.wires.values()].map((wire) => wire.hits(raycaster, reachAt)),
    ];
    const [hit] = hits.flat().sort((a, b) => a.distance - b.distance);
    if (hit) return { name: hit.object.name, isGround: false };
    const distances = this.grounds.map((ground) => ground.distanceAlong(raycaster.ray));
    const nearest = Math.min(...distances);
    return nearest < Infinity ? { name: this.grounds[distances.indexOf(nearest)].name, isGround: true } : null;
  }

  dispose(): void {
    for (const body of this.bodies.values()) body.dispose();
    for (const wire of this.wires.values()) wire.release();
    for (const floor of [this.reference, ...this.grounds]) floor.release();
    this.outline.dispose();
    this.heatColors.dispose();
  }

  private showBodies({ scene, looks, waiting, ...wish }: WorldWish): void {
    const wanted = new Set([scene, ...waiting].flatMap((one) => keyedBodies(one).map(({ key }) => key)));
    for (const [key, body] of this.bodies) {
      body.mesh.visible = false;
      if (wanted.has(key)) continue;
      body.dispose();
      this.bodies.delete(key);
    }
    const selected = keyedBodies(scene).flatMap(({ key, view, at }) => {
      if (!looks[at].visible) return [];
      const body = this.bodies.get(key) ?? this.addBody(key, view);
      body.show(view, { ...wish, look: looks[at], rest: scene.positions });
      body.mesh.visible = true;
      return looks[at].selected ? (body.slab ?? body.mesh) : [];
    });
    this.outline.surround(selected);
  }

  private showWires({ scene, looks, frame }: WorldWish): void {
    const shown = keyedBodies(scene).filter(({ view, at }) => looks[at].visible && hasWire(view));
    for (const [key, wire] of this.wires) {
      if (shown.some((body) => body.key === key)) continue;
      wire.release();
      this.wires.delete(key);
    }
    for (const { key, view, at } of shown) {
      const wire = this.wires.get(key) ?? new Wire(view);
      const { selected, color } = looks[at];
      wire.show(view, verticesOf(view, frame), shiftOf(view, looks[at]), selected ? SELECTION_COLOR : color);
      this.wires.set(key, wire);
      if (!wire.parent) this.root.add(wire);
    }
  }

  private addBody(key: string, { type }: BodyView): Body {
    const body = new Body(type, this.heatColors);
    this.bodies.set(key, body);
    this.root.add(body.mesh);
    return body;
  }

  private showGrounds(grounds: { view: GroundView; look: Look }[], grid: boolean): void {
    for (const spare of this.grounds.splice(grounds.length)) spare.release();
    grounds.forEach(({ view, look: { toWorld, color, selected } }, at) => {
      this.grounds[at] ??= new Floor();
      const floor = Object.assign(this.grounds[at], { name: view.name });
      const [origin, normal] = [toWorld.origin, planeNormal(toWorld)].map((vector) => new Vector3(...vector));
      floor.show({ origin, normal, color, selected, grid });
      if (!floor.parent) this.root.add(floor);
    });
  }

  /** It lies at y = 0, except in an orthographic view from the side, where it stands behind the objects. */
  private placeReference(sight: Vector3 | null, { target, distance }: Focus): void {
    const isFromSide = sight !== null && Math.max(Math.abs(sight.x), Math.abs(sight.z)) > ALONG_AXIS_COSINE;
    const normal = isFromSide ? sight.clone().negate().round() : UP;
    const origin = normal.clone().multiplyScalar(isFromSide ? target.dot(normal) - 10 * distance : 0);
    this.reference.show({ origin, normal, color: null, selected: false, grid: true });
    this.reference.visible = this.hasGrid && (isFromSide || this.grounds.length === 0);
  }
}

/** By topology and not by name, so that neither an edit nor a new name sends a mesh to the GPU again. */
function keyedBodies({ objects }: SceneView): { key: string; view: BodyView; at: number }[] {
  const counts = new Map<string, number>();
  return objects.flatMap((view, at) => {
    if (view.type === 'ground') return [];
    const kind = `${view.type} ${view.vertexCount} ${view.topology}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return { key: `${kind} ${counts.get(kind)}`, view, at };
  });
}
