import { createState } from '../state/create.ts';

export interface FrameRange {
  start: number;
  /** The last cached frame, or the start, which needs no cache. */
  lastShowable: number;
  end: number;
  fps: number;
}

/** While the viewport compares the runs of a wedge, the timeline is theirs and not the scene's. */
export const useComparison = createState<{ range: FrameRange | null }>({ range: null });

export const isComparing = (): boolean => useComparison.getState().range !== null;
export const useIsComparing = (): boolean => useComparison(({ range }) => range !== null);
