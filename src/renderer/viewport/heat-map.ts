import { createStore } from 'zustand';
import type { SceneView } from '../../jobs/studio/state.ts';

export interface HeatMap {
  /** The scene whose vertices or elements `shares` counts. */
  scene: SceneView;
  per: 'vertex' | 'element';
  /** From 0 to 1 along `colors`. NaN leaves the surface a neutral grey. */
  shares: Float32Array;
  /** Red, green, blue and alpha of 256 colours, in sRGB. */
  colors: Uint8Array;
}

/** What the bodies are painted with in place of their own colours. */
export const heatMap = createStore<{ map: HeatMap | null }>(() => ({ map: null }));

/** The map under the paint brush, which is shown in place of that. */
export const paintedMap = createStore<{ map: HeatMap | null }>(() => ({ map: null }));
