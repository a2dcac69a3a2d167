import {
  type Camera,
  Color,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  RedFormat,
  Scene,
  ShaderMaterial,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { SELECTION_COLOR } from '../colors.ts';
import fragmentShader from './outline.frag?raw';
import vertexShader from './outline.vert?raw';

const WIDTH_PX = 1.1;

/** A line round the selected meshes, which shows through whatever hides them. */
export class Outline {
  private readonly mask = new WebGLRenderTarget(1, 1, { format: RedFormat, depthBuffer: false });
  private readonly white = new MeshBasicMaterial({ side: DoubleSide });
  private readonly silhouettes = Object.assign(new Scene(), { background: new Color('black') });
  private readonly uniforms = {
    mask: { value: this.mask.texture },
    width: { value: new Vector2() },
    color: { value: new Color(SELECTION_COLOR) },
  };
  /** It covers the whole picture. */
  readonly screen = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({ uniforms: this.uniforms, vertexShader, fragmentShader, transparent: true, depthTest: false }),
  );

  constructor() {
    this.screen.frustumCulled = false;
    this.screen.material.depthWrite = false;
  }

  surround(meshes: Mesh[]): void {
    this.screen.visible = meshes.length > 0;
    this.silhouettes.clear();
    for (const { geometry, matrixWorld: matrix } of meshes) {
      const silhouette = new Mesh(geometry, this.white);
      this.silhouettes.add(Object.assign(silhouette, { matrix, matrixAutoUpdate: false, frustumCulled: false }));
      silhouette.updateMatrixWorld(true);
    }
  }

  prepareToDraw(renderer: WebGLRenderer, camera: Camera): void {
    if (!this.screen.visible) return;
    const { x, y } = renderer.getDrawingBufferSize(new Vector2());
    this.mask.setSize(x, y);
    this.uniforms.width.value.set(1 / x, 1 / y).multiplyScalar(WIDTH_PX * renderer.getPixelRatio());
    renderer.setRenderTarget(this.mask);
    renderer.render(this.silhouettes, camera);
    renderer.setRenderTarget(null);
  }

  dispose(): void {
    for (const resource of [this.mask, this.white, this.screen.geometry, this.screen.material]) resource.dispose();
  }
}
