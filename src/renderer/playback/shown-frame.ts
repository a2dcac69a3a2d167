import { createStore } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { SceneView } from '../../jobs/studio/state.ts';
import type { FrameAnalysis } from '../../sim/analysis/types.ts';
import { useAnalysisWish } from '../overlays/wish.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { isComparing, useComparison } from './comparison.ts';
import { usePlayback } from './playback.ts';
import { Take } from './take.ts';
import { targetOf } from './target.ts';

/** A paused frame waits this long for its analysis, so that overlays do not flicker, and is then shown ahead of it. */
const PATIENCE_MS = 150;
/** Once the playhead has rested this long, the frames round it are fetched, so that scrubbing finds them here. */
const REST_MS = 300;

interface ShownFrame {
  /** The scene whose layout `positions` has. */
  scene: SceneView | null;
  frame: number;
  positions: Float32Array;
  /** The cache that has this frame, if one does. */
  cacheId: number | null;
  /** Of these very positions, if the overlays wish for one and the frame is cached. */
  analysis: FrameAnalysis | null;
}

const NOTHING: ShownFrame = { scene: null, frame: 1, positions: new Float32Array(), cacheId: null, analysis: null };

/** What the viewport draws. Meshes subscribe to it directly, so a new frame renders no React component. */
export const shownFrame = createStore<ShownFrame>(() => NOTHING);

let take: Take | null = null;
let stopWaiting = (): void => {};
let busy = false;
let stale = false;
let rest: ReturnType<typeof setTimeout> | undefined;

function show(frame: ShownFrame): void {
  // A live session shows its own.
  if (useStudio.getState().live) return;
  if (!shallow(frame, shownFrame.getState())) shownFrame.setState(frame);
}

async function showPlayhead(): Promise<void> {
  const { frame: playhead, playing } = usePlayback.getState();
  const target = targetOf(useStudio.getState(), isComparing() ? -Infinity : playhead);
  if (!target) return show(NOTHING);
  const { scene, frame, cacheId, fromCache } = target;
  const source = take;
  if (!source || cacheId === null) return show({ scene, frame, cacheId, positions: scene.positions, analysis: null });

  const coming = Promise.all([fromCache ? source.positions(frame) : scene.positions, analysisOf(source, frame)]);
  if (playing) source.readAhead(frame, scene.positions.byteLength);
  const [positions, analysis] = await coming;
  if (positions && source === take) show({ scene, frame, cacheId, positions, analysis });
}

/** Playback waits for as long as it takes, and skips frames, so that every frame it shows has its overlays. */
function analysisOf(source: Take, frame: number): FrameAnalysis | null | Promise<FrameAnalysis | null> {
  const { wish } = useAnalysisWish.getState();
  if (!wish) return null;
  const kept = source.keptAnalysis(frame, wish);
  if (kept) return kept;
  const { coming, fits, settled } = source.analysis(frame, wish);
  if (!settled) coming.then(update);
  if (!fits) return null;
  return new Promise((resolve) => {
    stopWaiting = () => resolve(null);
    if (!usePlayback.getState().playing) setTimeout(stopWaiting, PATIENCE_MS);
    coming.then(resolve);
  });
}

/** One frame is awaited at a time and the latest wish wins, so a fast scrub builds no queue. */
async function update(): Promise<void> {
  stale = true;
  preloadAfterRest();
  if (busy) return;
  busy = true;
  while (stale) {
    stale = false;
    await showPlayhead().catch(showFailure);
  }
  busy = false;
}

/** It gives way to any other use of the frames, and leaves the processor to a run. */
function preloadAfterRest(): void {
  clearTimeout(rest);
  const thisRest = setTimeout(() => {
    const { scene, outdatedScene } = useStudio.getState();
    const bytes = (outdatedScene ?? scene)?.positions.byteLength;
    const isWanted = (): boolean => rest === thisRest && !usePlayback.getState().playing && !useStudio.getState().run;
    if (bytes && isWanted()) take?.preload(bytes, isWanted);
  }, REST_MS);
  rest = thisRest;
}

export function feedShownFrame(): void {
  usePlayback.subscribe(({ frame, playing }, before) => {
    if (before.playing && !playing) {
      setTimeout(stopWaiting, PATIENCE_MS);
      preloadAfterRest();
    }
    if (frame !== before.frame) update();
  });
  useComparison.subscribe(({ range }, before) => {
    if (range && before.range) return;
    take?.store.trim();
    update();
  });
  useAnalysisWish.subscribe(() => {
    take?.retryAnalyses();
    stopWaiting();
    update();
  });
  useStudio.subscribe(({ scene, cache, outdatedScene, preferences, run, live }, before) => {
    if (before.live && !live) update();
    if (cache?.id !== take?.id) {
      take = cache && new Take(cache.id);
      stopWaiting();
    }
    const isNewBudget = preferences.frameBudget !== before.preferences.frameBudget;
    if (isNewBudget) take?.store.trim();
    if (isNewBudget || (before.run && !run)) preloadAfterRest();
    if (scene !== before.scene || cache !== before.cache || outdatedScene !== before.outdatedScene) update();
  });
}
