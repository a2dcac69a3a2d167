// What a click with the sewing tool would do.
import type { SceneView } from '../../jobs/studio/state.ts';
import type { Stitch } from '../../scene/stitches.ts';
import type { Point } from '../pins/region.ts';
import { type Border, pathBetween, runAt } from './borders.ts';
import { bordersOf, edgesOf, type Paths, threadsOf } from './panels.ts';

/** How far from a line a click may land. */
const REACH_PX = 10;

export interface BorderEnd {
  border: Border;
  place: number;
}

/** What has been picked of the next seam. */
export interface Picked {
  side: number[] | null;
  /** Of a side that is being picked by its ends. */
  end: BorderEnd | null;
}

export type Aim = { path: number[] } | { end: BorderEnd } | { seam: number };

export interface Sight {
  scene: SceneView;
  /** For each vertex x and y, or NaN for one that is not drawn. */
  pixels: Float64Array;
  isHidden: Uint8Array;
  seams: (Paths | undefined)[];
}

/** With `byEnds` it aims at a vertex of a border. A sewn border stands for its seam, until a side has been picked. */
export function aimAt(pointer: Point, sight: Sight, { side, end }: Picked, byEnds: boolean): Aim | null {
  const { scene, seams } = sight;
  const borders = end ? [end.border] : bordersOf(scene);
  const onBorder = nearest(
    borders.map(({ path }) => edgesOf(path)),
    pointer,
    sight,
  );
  if (!side && !end && !byEnds) {
    const lines = seams.map((paths) => (paths ? [...paths.flatMap(edgesOf), ...threadsOf(scene, paths)] : []));
    const onSeam = nearest(lines, pointer, sight);
    if (onSeam && !(onBorder && onBorder.distance < onSeam.distance)) return { seam: onSeam.list };
  }
  if (!onBorder) return null;

  const border = borders[onBorder.list];
  const place = onBorder.line + Math.round(onBorder.along);
  if (!end && byEnds) return { end: { border, place } };
  const path = end ? pathBetween(border, end.place, place, scene.positions) : runAt(border, onBorder.line);
  return path.length > 1 && `${path}` !== `${side}` ? { path } : null;
}

interface Hit {
  list: number;
  line: number;
  /** From 0 at the line's vertex to 1 at its other end. */
  along: number;
  distance: number;
}

function nearest(lists: Stitch[][], pointer: Point, { pixels, isHidden }: Sight): Hit | undefined {
  let best: Hit | undefined;
  lists.forEach((lines, list) => {
    lines.forEach(({ vertex, from, to, share }, line) => {
      if (isHidden[vertex] && isHidden[from]) return;
      const [x, y] = [pointer.x - pixels[2 * vertex], pointer.y - pixels[2 * vertex + 1]];
      const [dx, dy] = [0, 1].map(
        (axis) => (1 - share) * pixels[2 * from + axis] + share * pixels[2 * to + axis] - pixels[2 * vertex + axis],
      );
      const along = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      const distance = Math.hypot(x - along * dx, y - along * dy);
      if (distance < (best?.distance ?? REACH_PX)) best = { list, line, along, distance };
    });
  });
  return best;
}
