import type { StudioState } from '../../jobs/studio/state.ts';
import { hasMovingCollider } from '../../scene/editing/animated.ts';
import { createState } from '../state/create.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { type FrameRange, isComparing, useComparison } from './comparison.ts';

interface Playback {
  /** The playhead. It may stand past the cached frames. */
  frame: number;
  playing: boolean;
  looping: boolean;
  /** Whether the playhead keeps to the newest frame of a run. */
  following: boolean;
  /** Whether a playblast moves the playhead, in place of the clock. */
  filming: boolean;
}

export const usePlayback = createState<Playback>({
  frame: 1,
  playing: false,
  looping: true,
  following: true,
  filming: false,
});

export function frameRange(): FrameRange {
  const { range } = useComparison.getState();
  if (range) return range;
  const { scene, cache } = useStudio.getState();
  const time = scene?.time ?? { start: 1, end: 1, fps: 24 };
  return { ...time, lastShowable: Math.max(time.start, Math.min(cache?.lastFrame ?? time.start, time.end)) };
}

/** With no current cache and no run, the colliders' own motion can be played to the end of the shot. */
export function lastPlayable(): number {
  const { cache, run } = useStudio.getState();
  const { document } = useDocument.getState();
  const { start, lastShowable, end } = frameRange();
  const isUnsimulated = !run && !isComparing() && (lastShowable === start || cache?.outdated);
  return isUnsimulated && document && hasMovingCollider(document) ? end : lastShowable;
}

function withinShot(frame: number): number {
  const { start, end } = frameRange();
  return Math.min(Math.max(frame, start), end);
}

export function seek(wanted: number): void {
  const frame = withinShot(Math.round(wanted));
  usePlayback.setState({ frame, playing: false, following: frame >= frameRange().lastShowable });
}

/** The start is the only frame that shows the scene as it is being edited. */
export const rewind = (): void => seek(frameRange().start);

export const step = (frames: number): void => seek(usePlayback.getState().frame + frames);

export function togglePlaying(): void {
  usePlayback.setState(({ frame, playing }) => ({
    frame: !playing && frame >= lastPlayable() ? frameRange().start : frame,
    playing: !playing,
    following: false,
  }));
}

export function runPlayback(): void {
  useStudio.subscribe((studio, before) => {
    if (studio.source?.id !== before.source?.id || (studio.scene && !before.scene)) rewind();
    else if (studio.scene !== before.scene) usePlayback.setState(({ frame }) => ({ frame: withinShot(frame) }));
    followRun(studio, before);
  });

  useComparison.subscribe(({ range }, before) => {
    const { frame, following, playing } = usePlayback.getState();
    const hasGrown = range && range.lastShowable > Math.max(before.range?.lastShowable ?? Infinity, frame);
    usePlayback.setState({ frame: hasGrown && following && !playing ? range.lastShowable : withinShot(frame) });
  });

  let stopClock = (): void => {};
  usePlayback.subscribe(({ playing, filming }, before) => {
    if (playing === before.playing) return;
    stopClock();
    if (playing && !filming) stopClock = startClock();
  });
}

/** A run takes a resting playhead along. One that stands ahead of the run waits for it. */
function followRun({ run, cache }: StudioState, before: StudioState): void {
  if (!run || isComparing() || usePlayback.getState().playing) return;
  if (!before.run) usePlayback.setState({ following: true });
  const { frame, following } = usePlayback.getState();
  if (!following || cache?.outdated) return;
  const { lastShowable } = frameRange();
  if (!before.run || cache?.id !== before.cache?.id || lastShowable > frame) seek(lastShowable);
}

/** Keeps the scene's rate in real time, skipping frames if drawing cannot keep up. */
function startClock(): () => void {
  let owedFrames = 0;
  let lastTime = performance.now();
  const tick = (now: number): void => {
    request = requestAnimationFrame(tick);
    owedFrames += (Math.max(now - lastTime, 0) / 1000) * frameRange().fps;
    lastTime = now;
    const whole = Math.floor(owedFrames);
    owedFrames -= whole;
    if (whole > 0) advance(whole);
  };
  let request = requestAnimationFrame(tick);
  return () => cancelAnimationFrame(request);
}

function advance(frames: number): void {
  const { start } = frameRange();
  const last = lastPlayable();
  const { frame, looping } = usePlayback.getState();
  const nothingToPlay = last === start && !useStudio.getState().run;
  if (nothingToPlay || (!looping && frame + frames >= last)) seek(last);
  else usePlayback.setState({ frame: start + ((frame + frames - start) % (last - start + 1)) });
}
