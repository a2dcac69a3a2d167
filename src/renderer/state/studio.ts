import type { StudioState } from '../../jobs/studio/state.ts';
import { messageOf } from '../../scene/message-of.ts';
import { bridge, request } from '../bridge/bridge.ts';
import { createState } from './create.ts';

/** A mirror of the studio's state. The window changes it only by asking the studio. */
export const useStudio = createState<StudioState & { examples: string[] }>({
  source: null,
  opening: true,
  document: null,
  dirty: false,
  changedOnDisk: false,
  scene: null,
  problems: [],
  checking: false,
  filling: null,
  cache: null,
  outdatedScene: null,
  run: null,
  live: null,
  exporting: null,
  repairing: null,
  fit: null,
  wedge: null,
  log: [],
  failure: null,
  preferences: { layout: {}, frameBudget: 512, recent: [] },
  recoveries: [],
  examples: [],
});

export function showFailure(error: unknown): void {
  useStudio.setState({ failure: messageOf(error) });
}

export function dismissFailure(): void {
  useStudio.setState({ failure: null });
  // Its reply is of no interest: the failure being dismissed may be that the connection is lost.
  bridge.call('dismissFailure', {});
}

export function followStudio(): void {
  // Changes that overtake the first snapshot are applied again on top of it.
  let early: Partial<StudioState> | undefined = {};
  bridge.subscribe((event) => {
    if (event.type !== 'change') return;
    if (early) Object.assign(early, event.changes);
    useStudio.setState(event.changes);
  });
  Promise.all([request('state', {}), request('examples', {})])
    .then(([state, examples]) => useStudio.setState({ ...state, ...early, examples }), showFailure)
    .finally(() => {
      early = undefined;
    });
}
