import type { CanvasProps } from '@react-three/fiber';

type CanvasSettings = Pick<CanvasProps, 'gl' | 'dpr'>;

/** Its multisampling lets a surface speckle through the cloth that covers it, so edges are smoothed by drawing larger. */
const FOR_SWIFTSHADER: CanvasSettings = { gl: { antialias: false }, dpr: 1.5 };

/** What suits this machine's WebGL, or null if it has none. */
export function canvasSettings(): CanvasSettings | null {
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return null;
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const renderer: string = context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER);
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return renderer.includes('SwiftShader') ? FOR_SWIFTSHADER : {};
}
