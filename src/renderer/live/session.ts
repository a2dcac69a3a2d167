import type { LiveOrder } from '../../scene/dragging.ts';
import { addRecordedDrag } from '../../scene/editing/recorded-drag.ts';
import { request } from '../bridge/bridge.ts';
import { useComparison } from '../playback/comparison.ts';
import { frameRange, seek, usePlayback } from '../playback/playback.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { validPart } from '../playback/target.ts';
import { createState } from '../state/create.ts';
import { edit, useDocument } from '../state/document.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { chooseTool, useView } from '../state/view.ts';
import { isGizmoTool } from '../viewport/settings.ts';

const RATE_INTERVAL_MS = 1000;

/** Updates a second, as this window gets them. */
export const useLiveRate = createState<{ rate: number | null }>({ rate: null });

/** Goes on from the playhead, or from the nearest frame before it that is of the scene as it is now. */
export async function goLive(record: LiveOrder['record']): Promise<void> {
  const { cache, live } = useStudio.getState();
  const lastValid = validPart(cache)?.lastFrame ?? frameRange().start;
  const frame = live?.frame ?? Math.min(usePlayback.getState().frame, lastValid);
  seek(frame);
  if (!isGizmoTool(useView.getState().tool)) chooseTool('select');
  const asked = useDocument.getState().document;
  const drag = await request('live', { frame, record });
  if (!drag || useDocument.getState().document !== asked) return;
  edit('Record a Drag', (draft) => {
    addRecordedDrag(draft, drag);
    return [drag.object];
  });
}

export function stopLive(): void {
  if (useStudio.getState().live) request('stopLive', {}).catch(showFailure);
}

/** Shows a session's updates, and ends it when the user turns to something else. */
export function followLive(): void {
  useStudio.subscribe(({ live, scene, checking }, before) => {
    if (live && live.id !== before.live?.id) showUpdates(live.id).catch(showFailure);
    // With no edit under way, a mesh file has changed.
    else if (before.live && scene !== before.scene && !checking && !before.checking) stopLive();
  });
  usePlayback.subscribe(({ frame, playing }, before) => (playing || frame !== before.frame) && stopLive());
  useView.subscribe(({ tool }, before) => tool !== before.tool && stopLive());
  useComparison.subscribe(({ range }) => range && stopLive());
}

async function showUpdates(id: number): Promise<void> {
  useLiveRate.setState({ rate: null });
  let counted = { since: 0, updates: 0 };
  for (let after = 0; ; ) {
    const next = await request('liveFrame', { id, after });
    const { live, scene } = useStudio.getState();
    if (!next || live?.id !== id) return;
    after = next.update;
    const { frame, positions } = next;
    if (scene?.positions.length === positions.length)
      shownFrame.setState({ scene, frame: Math.floor(frame), positions, cacheId: null, analysis: null });

    const now = performance.now();
    counted.updates++;
    // The first update is the frame as it stands, where a recording waits.
    if (after <= 2 || counted.since === 0) counted = { since: now, updates: 0 };
    if (now - counted.since < RATE_INTERVAL_MS) continue;
    useLiveRate.setState({ rate: Math.round((1000 * counted.updates) / (now - counted.since)) });
    counted = { since: now, updates: 0 };
  }
}
