import { setImmediate } from 'node:timers/promises';
import { NO_WORK } from '../no-work.ts';
import type { AdvanceOptions, AdvanceReport, GpuCounts, StageSeconds } from '../types.ts';
import type { ContactSummary } from './backend.ts';

/** Counts and times the work of one `advance`, and lets its caller watch and stop it. */
export class Tally {
  private readonly report: AdvanceReport;
  /** Steps in which some island failed to converge. */
  private readonly unconverged = new Set<number>();
  private readonly gpuAtStart?: GpuCounts;

  constructor(
    steps: number,
    private readonly options: AdvanceOptions,
    private readonly gpuTotals?: GpuCounts,
  ) {
    this.gpuAtStart = gpuTotals && { ...gpuTotals };
    this.report = { ...structuredClone(NO_WORK), steps };
  }

  finish(): AdvanceReport {
    const { report, gpuTotals: now, gpuAtStart: before } = this;
    if (!now || !before) return report;
    const since = (count: keyof GpuCounts): number => now[count] - before[count];
    return {
      ...report,
      gpu: { dispatches: since('dispatches'), submits: since('submits'), readbacks: since('readbacks') },
    };
  }

  async time<Result>(stage: keyof StageSeconds, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    this.report.seconds[stage] += (performance.now() - start) / 1000;
    return result;
  }

  async countIteration(linearIterations: number): Promise<void> {
    this.report.newtonIterations++;
    this.report.linearIterations += linearIterations;
    this.options.onIteration?.();
    // The CPU's stages never wait, so this is where a request to stop gets heard.
    await setImmediate();
    this.options.signal?.throwIfAborted();
  }

  countUnconverged(step: number): void {
    this.report.unconvergedSteps = this.unconverged.add(step).size;
  }

  /** `contacts` has each island's, at the end of one step. */
  countContacts(contacts: ContactSummary[]): void {
    const { report } = this;
    const count = contacts.reduce((sum, summary) => sum + summary.count, 0);
    if (count === 0) return;
    report.maxContacts = Math.max(report.maxContacts, count);
    report.minDistance = Math.min(report.minDistance ?? Infinity, ...contacts.map(({ smallestGap }) => smallestGap));
  }
}
