import type { CacheView, SceneView, StudioState } from '../../jobs/studio/state.ts';

/** What stands for the playhead. Without `fromCache`, the positions are the scene's own. */
export interface Target {
  scene: SceneView;
  frame: number;
  cacheId: number | null;
  fromCache: boolean;
}

type Shot = Pick<StudioState, 'scene' | 'cache' | 'outdatedScene'>;

/** The scene that the cache's frames are of. */
export const cachedScene = ({ scene, cache, outdatedScene }: Shot): SceneView | null =>
  cache && (cache.outdated ? outdatedScene : scene);

/** The cache as far as its frames are of the scene as it is now. */
export function validPart(cache: CacheView | null): CacheView | null {
  if (!cache?.outdated) return cache;
  return cache.validThrough === undefined ? null : { ...cache, outdated: false, lastFrame: cache.validThrough };
}

/** Whether the cache has this frame as the scene would give it now. */
export const isValidFrame = (cache: CacheView | null, frame: number): boolean =>
  frame <= (validPart(cache)?.lastFrame ?? -Infinity);

/** The start shows the scene as edited, and so do frames before an outdated take begins. Past the cache, its last. */
export function targetOf(shot: Shot, playhead: number): Target | null {
  const { scene, cache } = shot;
  if (!scene) return null;
  const { start } = scene.time;
  const layout = cachedScene(shot);
  if (cache && layout) {
    const frame = Math.min(playhead, cache.lastFrame);
    if (frame > start && frame >= cache.firstFrame) return { scene: layout, frame, cacheId: cache.id, fromCache: true };
  }
  const hasStart = cache && isValidFrame(cache, start);
  return { scene, frame: start, cacheId: hasStart ? cache.id : null, fromCache: false };
}
