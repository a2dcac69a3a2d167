import type { AnalysisWish, FrameAnalysis } from '../../sim/analysis/types.ts';
import { request } from '../bridge/bridge.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { isComparing } from './comparison.ts';
import { FrameStore, type Item } from './frame-store.ts';
import { frameRange, usePlayback } from './playback.ts';

const BYTES_PER_MB = 2 ** 20;
/** How many frames playback asks for ahead of time. */
const READ_AHEAD = 3;

type Subject = 'positions' | 'analysis';

export const wholeBudget = (): number => useStudio.getState().preferences.frameBudget * BYTES_PER_MB;
/** The runs of a wedge have it all while they are shown. */
const budgetBytes = (): number => (isComparing() ? 0 : wholeBudget());

/**
 * In a loop, the frame just played is the last to be needed again. Forgetting the least recently used instead would
 * lose every frame of a shot that is over the budget just before its turn.
 */
export function distanceTo(frame: number): number {
  const { frame: playhead, playing } = usePlayback.getState();
  if (!playing || frame >= playhead) return Math.abs(frame - playhead);
  const { start, lastShowable } = frameRange();
  return Math.max(lastShowable - playhead, 0) + Math.abs(frame - start) + 1;
}

/** One cache, as this window reads it. Nothing here rejects: what cannot be had is null, and is reported once. */
export class Take {
  readonly id: number;
  readonly store = new FrameStore({ budgetBytes, distanceTo });
  private readonly reported = new Set<Subject>();
  private latestAnalysis: { key: string; coming: Promise<FrameAnalysis | null>; settled: boolean } | undefined;

  constructor(id: number) {
    this.id = id;
  }

  positions(frame: number): Promise<Float32Array | null> {
    return this.store.get(this.positionsItem(frame)).catch((error) => this.report('positions', error));
  }

  /** Fetches the frames that playback comes to after this one, as far as the budget has room for them. */
  readAhead(frame: number, bytesPerFrame: number): void {
    const { start, lastShowable } = frameRange();
    const count = Math.min(READ_AHEAD, Math.floor(budgetBytes() / bytesPerFrame) - 1);
    for (let ahead = 1; ahead <= count; ahead++) {
      const next = start + ((frame + ahead - start) % (lastShowable - start + 1));
      // A frame that cannot be read is reported when its turn comes.
      if (next > start) this.store.get(this.positionsItem(next)).catch(() => {});
    }
  }

  /** Fetches as many frames as the budget holds, the nearest to the playhead first, for as long as it is wanted. */
  async preload(bytesPerFrame: number, isWanted: () => boolean): Promise<void> {
    const { start, lastShowable } = frameRange();
    const frames = Array.from({ length: lastShowable - start }, (_, index) => start + 1 + index);
    frames.sort((a, b) => distanceTo(a) - distanceTo(b));
    for (const frame of frames.slice(0, Math.floor(budgetBytes() / bytesPerFrame))) {
      if (!isWanted()) return;
      // A frame that cannot be read is reported when it is to be shown.
      await this.store.get(this.positionsItem(frame)).catch(() => {});
    }
  }

  keptAnalysis(frame: number, wish: AnalysisWish): FrameAnalysis | undefined {
    return this.store.peek(this.analysisItem(frame, wish));
  }

  /** An analysis can take seconds, so one is under way at most. This gives that one, unless it is of something else. */
  analysis(
    frame: number,
    wish: AnalysisWish,
  ): { coming: Promise<FrameAnalysis | null>; fits: boolean; settled: boolean } {
    const item = this.analysisItem(frame, wish);
    if (!this.latestAnalysis || (this.latestAnalysis.settled && this.latestAnalysis.key !== item.key)) {
      const coming = this.store
        .get(item)
        .catch((error) => this.report('analysis', error))
        .finally(() => {
          latest.settled = true;
        });
      const latest = { key: item.key, coming, settled: false };
      this.latestAnalysis = latest;
    }
    const { key, coming, settled } = this.latestAnalysis;
    return { coming, fits: key === item.key, settled };
  }

  /** Lets an analysis that failed be asked for, and reported, once more. */
  retryAnalyses(): void {
    this.reported.delete('analysis');
    if (this.latestAnalysis?.settled) this.latestAnalysis = undefined;
  }

  private positionsItem(frame: number): Item<Float32Array> {
    return { key: `${frame}`, frame, fetch: () => request('frame', { cacheId: this.id, frame }) };
  }

  private analysisItem(frame: number, { contacts, field }: AnalysisWish): Item<FrameAnalysis> {
    const fetch = () => request('analyse', { cacheId: this.id, frame, wish: { contacts, field } });
    return { key: `${frame} ${contacts} ${field}`, frame, fetch };
  }

  private report(subject: Subject, error: unknown): null {
    if (!this.reported.has(subject) && useStudio.getState().cache?.id === this.id) showFailure(error);
    this.reported.add(subject);
    return null;
  }
}
