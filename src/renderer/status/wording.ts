import type { CacheView, RunView, SceneView } from '../../jobs/studio/state.ts';

/** Coarser as it grows, since the estimate is no better than that. */
export function timeLeftText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

export function deviceText({ backend, adapter, threads }: NonNullable<RunView['device']>): string {
  return backend === 'gpu' ? `GPU: ${adapter}` : `CPU: ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
}

/** As in "1 frame" and "1,200 frames". */
export function countText(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

export function cacheText({ start, end }: SceneView['time'], cache: CacheView): string {
  const { outdated, validThrough, firstFrame, lastFrame } = cache;
  if (outdated) return validThrough === undefined ? 'Cache outdated' : `Cache outdated from frame ${validThrough + 1}`;
  return `${lastFrame - firstFrame + 1} of ${end - start + 1} frames cached`;
}

/** Triangles are those that are drawn, so a solid's surface counts as well as its tets. */
export function sizeText({ objects, positions }: SceneView): string {
  const bodies = objects.filter((object) => object.type !== 'ground');
  const triangles = bodies.reduce((sum, body) => sum + body.triangles.length / 3, 0);
  const tets = bodies.reduce((sum, body) => sum + body.tets.length / 4, 0);
  const counts = [countText(positions.length / 3, 'vertex', 'vertices'), countText(triangles, 'triangle')];
  return [...counts, ...(tets > 0 ? [countText(tets, 'tet')] : [])].join(' · ');
}
