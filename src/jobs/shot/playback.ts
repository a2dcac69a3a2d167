// Puts a file's animation on the scene's clock, as shapes between which a collider may go straight.

import { mergeTimes, type Span } from '../../formats/moving/moving-file.ts';
import { boundsOf, widthOf } from '../../geometry/bounds.ts';
import { checkLimit, megabytes } from '../../scene/limits.ts';
import { spanAt } from '../../scene/motion.ts';
import type { Clock } from '../../scene/resolve-motion.ts';
import { rounded } from '../wording.ts';
import type { Note } from './note.ts';

/** Vertices that move, in the time of their file. */
export interface Track {
  span: Span;
  keys(): number[];
  positionsAt(time: number): Float64Array;
}

export interface Timing {
  /** After the start, for each of the later shapes. */
  seconds: number[];
  /** After so many seconds they repeat. */
  period?: number;
}

/** A track in the scene's time, which is 0 at the start frame. */
export interface Playback {
  fileTime(seconds: number): number;
  positionsAt(seconds: number): Float64Array;
  keys(): number[];
  period?: number;
  notes: Note[];
}

/** How far a straight path may stray from the true one, as a share of the mesh's width. */
const TOLERANCE = 2e-4;
/** In seconds. No span is divided below this, so it is also how long a jump takes. */
const SHORTEST_SPAN = 1e-3;
/** Of a time, far more than its rounding. */
const FINEST_SHARE = 1e-12;
/** In seconds. Other programs round times to single precision. */
const SAME_TIME = 1e-5;

/** Goes straight from each frame to the next. */
export function trackThrough(frames: Float64Array[], firstFrame: number, fps: number): Track {
  const samples = frames.map((positions, index) => ({ seconds: (firstFrame + index) / fps, positions }));
  const times = samples.map(({ seconds }) => seconds);
  return {
    span: { first: times[0], last: times[times.length - 1], fps, isClip: false },
    keys: () => times,
    positionsAt(time) {
      const { from, to, share } = spanAt(samples, time);
      return from.positions.map((value, index) => value + share * (to.positions[index] - value));
    },
  };
}

/** It takes no account of the end frame, so that a longer shot keeps its cache. */
export function play(
  track: Track,
  { startFrame, loop }: { startFrame?: number; loop?: boolean },
  clock: Clock,
): Playback {
  const { fps, start } = clock;
  const { first, last, isClip } = track.span;
  const offset =
    startFrame === undefined && !isClip ? start / fps : (isClip ? 0 : first) + (start - (startFrame ?? start)) / fps;
  if (loop && last > first) return looped(track, offset, 1 / (track.span.fps ?? fps));

  const message =
    `its animation ends at frame ${rounded(start + (last - offset) * fps, 6)}, and the shot starts at ${start}, ` +
    'so it stands still. Set geometry.startFrame to the frame at which it should begin';
  return {
    fileTime: (seconds) => offset + seconds,
    positionsAt: (seconds) => track.positionsAt(offset + seconds),
    keys: () => track.keys().map((time) => time - offset),
    notes: last - offset < SAME_TIME ? [{ severity: 'warning', message }] : [],
  };
}

/** A cycle may end on its first shape, or one `step` before it. What is left of the way back is made in the final step. */
function looped({ span: { first, last }, keys, positionsAt }: Track, offset: number, frameTime: number): Playback {
  const step = Math.min(frameTime, last - first);
  const [opening, closing] = [first, last].map(positionsAt);
  const width = widthOf(boundsOf(opening));
  const gap = distance(opening, closing);
  const stride = distance(positionsAt(last - step), closing);
  const end = gap <= Math.max(TOLERANCE * width, stride / 4) ? last : last + step;
  const period = end - first;
  const wrapped = (seconds: number): number => ((seconds % period) + period) % period;
  const fileTime = (seconds: number): number => first + wrapped(offset + seconds - first);

  const message =
    `its animation does not end as it begins, so each loop jumps back by ${rounded((100 * gap) / width, 2)}% of its size. ` +
    'Export a cycle that stays in place, and move it with "motion"';
  return {
    fileTime,
    positionsAt(seconds) {
      const time = fileTime(seconds);
      const back = Math.max(1 - (end - time) / step, 0);
      return positionsAt(time).map((value, index) => value + back * (opening[index] - closing[index]));
    },
    keys: () => [...[first, end - step, ...keys()].map((time) => wrapped(time - offset)), period],
    period,
    notes: gap > Math.max(4 * stride, width / 20) ? [{ severity: 'warning', message }] : [],
  };
}

/** The shapes after the start: those of the keys, and more where something turns or curves between them. */
export function bake(
  { keys, positionsAt, period }: Playback,
  path: string,
): { later: Float64Array[]; timing?: Timing } {
  const times = mergeTimes([keys()]);
  const seconds = [0];
  const shapes = [positionsAt(0)];
  const tolerance = TOLERANCE * widthOf(boundsOf(shapes[0]));
  const subject = `${path}: it has at least`;
  const keysAhead = times.filter((time) => time > SAME_TIME).length;
  checkLimit('shapes', keysAhead, subject);
  checkLimit('animationMB', megabytes(keysAhead * shapes[0].byteLength), subject);
  let visits = 0;

  const reach = (time: number, shape: Float64Array): void => {
    checkLimit('shapes', ++visits, subject);
    checkLimit('animationMB', megabytes(shapes.length * shape.byteLength), subject);
    const count = shapes.length;
    const [since, from] = [seconds[count - 1], shapes[count - 1]];
    if (time - since > Math.max(SHORTEST_SPAN, FINEST_SHARE * time)) {
      // A cubic that meets its chord at both thirds is that chord.
      const thirds = [1 / 3, 2 / 3].map((share) => ({ share, at: since + share * (time - since) }));
      const probes = thirds.map(({ at }) => positionsAt(at));
      if (thirds.some(({ share }, third) => distance(probes[third], from, shape, share) > tolerance)) {
        for (const [third, { at }] of thirds.entries()) reach(at, probes[third]);
        reach(time, shape);
        return;
      }
    }
    const stillHolds = count > 1 && distance(shape, from) === 0 && distance(from, shapes[count - 2]) === 0;
    seconds[stillHolds ? count - 1 : count] = time;
    if (!stillHolds) shapes.push(shape);
  };
  for (const time of times) if (time - seconds[seconds.length - 1] > SAME_TIME) reach(time, positionsAt(time));

  if (shapes.every((shape) => distance(shape, shapes[0]) === 0)) return { later: [] };
  return { later: shapes.slice(1), timing: { seconds: seconds.slice(1), period } };
}

/** The largest difference of a coordinate between a shape and the one that is `share` of the way from `from` to `to`. */
function distance(shape: Float64Array, from: Float64Array, to = from, share = 0): number {
  let largest = 0;
  for (let at = 0; at < shape.length; at++)
    largest = Math.max(largest, Math.abs(from[at] + share * (to[at] - from[at]) - shape[at]));
  return largest;
}
