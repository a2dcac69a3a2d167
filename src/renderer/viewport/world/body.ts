import { Color, type Matrix4, Mesh, type Texture } from 'three';
import type { BodyView } from '../../../jobs/studio/state.ts';
import { NEUTRAL_COLOR, SELECTION_COLOR } from '../colors.ts';
import type { HeatMap } from '../heat-map.ts';
import fragmentShader from './body.frag?raw';
import vertexShader from './body.vert?raw';
import { type Cut, cutFaces, type TetFaces, tetNeighbours, tetsNear, tetsUnder } from './cutaway.ts';
import { Hem } from './hem.ts';
import { flatLayout, isSameLayout, isSameList, type Layout, smoothLayout } from './layout.ts';
import { type Look, shiftOf } from './looks.ts';
import { shadowedMaterial } from './shadowed-material.ts';
import { Slab } from './slab.ts';
import { Surface } from './surface.ts';

/** The largest vertex number that a shader can be given. */
const NO_CORNER = 2 ** 31 - 1;

export interface BodyWish {
  look: Look;
  /** All bodies' vertices: at rest, and in the frame to show. */
  rest: Float32Array;
  frame: Float32Array;
  wireframe: boolean;
  orthographic: boolean;
  cut: Cut | null;
  heat: HeatMap | null;
}

/** The mesh of any body with one topology. It redoes only what differs from its last wish. */
export class Body {
  readonly mesh = new Mesh();
  readonly hem = new Hem();
  /** Only while the body has a thickness. It hides `mesh`, which lies in its middle. */
  slab?: Slab;
  private readonly uniforms;
  private readonly material;
  private last?: BodyWish & { view: BodyView; surface: Surface };
  private faces?: TetFaces;
  private neighbours?: Int32Array;
  private surfaceTets?: Uint32Array;

  constructor(type: BodyView['type'], heatColors: Texture) {
    this.uniforms = {
      color: { value: new Color() },
      neutral: { value: new Color(NEUTRAL_COLOR) },
      isCloth: { value: type === 'cloth' },
      isPainted: { value: false },
      hasEdges: { value: false },
      firstCutCorner: { value: NO_CORNER },
      heatColors: { value: heatColors },
      pixelRatio: { value: 1 },
    };
    this.material = shadowedMaterial(vertexShader, fragmentShader, this.uniforms);
    Object.assign(this.mesh, { material: this.material, castShadow: true, receiveShadow: true });
    Object.assign(this.mesh, { frustumCulled: false, matrixAutoUpdate: false }).add(this.hem);
  }

  show(view: BodyView, wish: BodyWish): void {
    const { last } = this;
    const { look, frame, heat } = wish;
    const cut = view.type === 'solid' ? wish.cut : null;
    const rest = verticesOf(view, wish.rest);
    const isSameShape = last?.cut === cut && (last.view === view || isSameList(verticesOf(last.view, last.rest), rest));
    const layout = isSameShape ? last.surface.layout : this.layOut(view, rest, cut);
    const hasEdges = wish.wireframe || cut !== null;
    const hasElements = heat?.per === 'element' && view.type !== 'collider';
    const surface = this.surfaceFor(layout, hasEdges || hasElements);

    const isNew = surface !== last?.surface || view !== last.view || cut !== last.cut;
    if (!isSameShape || !view.thickness) this.dropSlab();
    if (view.thickness && !this.slab) {
      this.slab = new Slab(view, rest, this.material);
      this.mesh.add(this.slab);
    }
    if (isNew || frame !== last.frame) {
      surface.show(verticesOf(view, frame));
      this.slab?.follow(surface, verticesOf(view, frame), view.thickness ?? 0);
    }
    if (heat && (isNew || heat !== last.heat)) this.paint(this.slab ?? surface, view, heat);
    this.place(shiftOf(view, look), surface);
    this.hem.visible = wish.orthographic && view.type !== 'solid';
    if (this.hem.visible) this.hem.follow(surface);
    this.hem.material.color.set(look.selected ? SELECTION_COLOR : look.color);
    this.mesh.name = this.hem.name = view.name;
    if (this.slab) this.slab.name = view.name;
    this.uniforms.color.value.set(look.color);
    this.uniforms.isPainted.value = heat !== null;
    this.uniforms.hasEdges.value = hasEdges;
    this.uniforms.firstCutCorner.value = this.faces ? 3 * this.faces.outerCount : NO_CORNER;
    this.last = { ...wish, cut, view, surface };
  }

  prepareToDraw(pixelRatio: number): void {
    this.uniforms.pixelRatio.value = pixelRatio;
    if (this.mesh.visible) for (const shown of [this.last, this.slab]) shown?.surface.updateNormals();
  }

  dispose(): void {
    this.mesh.removeFromParent();
    this.dropSlab();
    for (const resource of [this.mesh.geometry, this.material, this.hem.geometry, this.hem.material])
      resource.dispose();
  }

  private dropSlab(): void {
    this.slab?.removeFromParent().geometry.dispose();
    this.slab = undefined;
  }

  private layOut(view: BodyView, rest: Float32Array, cut: Cut | null): Layout {
    this.faces = undefined;
    if (!cut) return smoothLayout(view, rest);
    this.neighbours ??= tetNeighbours(view.tets);
    this.faces = cutFaces(view.tets, this.neighbours, rest, cut);
    return flatLayout(this.faces.triangles);
  }

  private surfaceFor(layout: Layout, separate: boolean): Surface {
    const kept = this.last?.surface;
    if (kept?.separate === separate && (kept.layout === layout || isSameLayout(kept.layout, layout))) return kept;
    const surface = new Surface(layout, separate);
    this.mesh.geometry.dispose();
    this.mesh.geometry = surface.geometry;
    return surface;
  }

  private paint(surface: Surface | Slab, view: BodyView, { per, shares }: HeatMap): void {
    const own = shares.subarray(per === 'vertex' ? view.firstVertex : view.firstElement);
    if (per === 'vertex') surface.paintVertices(own);
    else if (view.type === 'collider') surface.paintTriangles(() => Number.NaN);
    else if (view.type === 'cloth') surface.paintTriangles((triangle) => own[triangle]);
    else {
      this.surfaceTets ??= view.anchors ? tetsNear(view, view.anchors) : tetsUnder(view.triangles, view.tets);
      const tets = this.faces?.tets ?? this.surfaceTets;
      surface.paintTriangles((triangle) => own[tets[triangle]]);
    }
  }

  private place(shift: Matrix4, { origin }: Surface): void {
    this.mesh.matrix.makeTranslation(origin).premultiply(shift);
    this.mesh.updateMatrixWorld(true);
  }
}

export const verticesOf = ({ firstVertex, vertexCount }: BodyView, frame: Float32Array): Float32Array =>
  frame.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
