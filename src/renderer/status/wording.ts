import type { RunView } from '../../jobs/studio/state.ts';

/** Coarser as it grows, since the estimate is no better than that. */
export function timeLeftText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

export function deviceText({ backend, adapter, threads }: NonNullable<RunView['device']>): string {
  return backend === 'gpu' ? `GPU: ${adapter}` : `CPU: ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
}
