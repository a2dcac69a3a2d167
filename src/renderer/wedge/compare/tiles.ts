import { createStore } from 'zustand';
import type { SceneView } from '../../../jobs/studio/state.ts';
import type { WedgeTakeView } from '../../../jobs/studio/wedge/view.ts';

/** The place in the page of a run that has frames. The canvas behind it draws the run there. */
export interface Tile {
  element: HTMLElement;
  take: WedgeTakeView;
}

export interface Picture {
  scene: SceneView;
  frame: number;
  positions: Float32Array;
}

/** Those of the page that is shown. */
export const tiles = createStore<{ list: Tile[] }>(() => ({ list: [] }));

/** What each take shows, or why it cannot. Meshes subscribe to it directly, so a new frame renders no component. */
export const pictures = createStore<{ byTake: ReadonlyMap<number, Picture | { fault: string }> }>(() => ({
  byTake: new Map(),
}));

/** Until the returned function is called. */
export function addTile(tile: Tile): () => void {
  tiles.setState(({ list }) => ({ list: [...list, tile] }));
  return () => tiles.setState(({ list }) => ({ list: list.filter((other) => other !== tile) }));
}
