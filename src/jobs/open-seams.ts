import { fileNumber } from '../scene/file-numbers.ts';
import { vectorAt } from '../scene/vector.ts';
import { planSewing, spanOf } from '../sim/model/sewing.ts';
import { bodyPositions, type Shot } from './shot/shot.ts';
import { formatLength } from './wording.ts';

/** In metres. A closed seam may be this much wider than its threads are long, which makes 2 mm by default. */
const ALLOWED_STRETCH = 0.00075;
const LISTED_SEAMS = 10;

/** The widest stitch of a seam that should have closed by a frame. */
export interface OpenSeam {
  object: string;
  vertex: number;
  /** The cloth that it is sewn to, which may be the same. */
  other: string;
  gap: number;
  frame: number;
}

/** Widest first. */
export function openSeamsIn({ input, objects, scene }: Shot, positions: Float64Array, frame: number): OpenSeam[] {
  const { threads, closesAt } = planSewing(input);
  const seconds = (frame - scene.time.start) / scene.time.fps;
  const open = new Map<number, OpenSeam>();
  for (const thread of threads) {
    const [a, b] = thread.ends;
    if (seconds < closesAt[a.body]) continue;
    const gap = spanOf(
      thread.ends.map(({ body, vertex }) => vectorAt(bodyPositions(objects[body], positions), vertex)),
      thread.share,
    );
    if (gap <= Math.max(thread.closedLength + ALLOWED_STRETCH, open.get(thread.seam)?.gap ?? 0)) continue;
    const { name, fromFile } = objects[a.body];
    const vertex = fileNumber(fromFile, a.vertex);
    open.set(thread.seam, { object: name, vertex, other: objects[b.body].name, gap, frame });
  }
  return [...open.values()].sort((a, b) => b.gap - a.gap);
}

export const openSeamWarnings = (seams: OpenSeam[]): string[] =>
  seams
    .slice(0, LISTED_SEAMS)
    .map(
      ({ object, vertex, other, gap, frame }) =>
        `object "${object}": its seam${other === object ? '' : ` to "${other}"`} is open at frame ${frame}, most of all at ` +
        `vertex ${vertex}, by ${formatLength(gap)}. Something is in its way, the seam is flipped, or the cloth is too tight`,
    );
