import { shallow } from 'zustand/shallow';
import type { StudioState } from '../../jobs/studio/state.ts';
import type { WedgeRunView } from '../../jobs/studio/wedge/view.ts';
import type { Variation } from '../../jobs/wedge/types.ts';
import { applySettings } from '../../scene/set.ts';
import { settingsOf } from '../../scene/wedging.ts';
import { bridge, request } from '../bridge/bridge.ts';
import { browseFor } from '../files/FileDialog.tsx';
import { type FrameRange, useComparison } from '../playback/comparison.ts';
import { usePlayback } from '../playback/playback.ts';
import { createState } from '../state/create.ts';
import { edit, useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { chooseTool, useView } from '../state/view.ts';
import { takesLeftButton } from '../viewport/settings.ts';
import { listText, type Row } from './setup/rows.ts';

interface WedgeSetup {
  /** Null while the panel shows the values of the wedge that is there. */
  rows: Row[] | null;
  /** Whether the viewport shows the runs in place of the scene. */
  comparing: boolean;
}

const UNSET: WedgeSetup = { rows: null, comparing: false };

/** What the user has chosen for the open scene. How the wedge goes is in the studio's state. */
export const useWedgeSetup = createState<WedgeSetup>(UNSET);

export const rowsOf = (variations: Variation[]): Row[] =>
  variations.map(({ path, values }) => ({ path, list: listText(values), range: null }));

export function compare(comparing: boolean): void {
  // Those tools take the left button from the camera.
  if (comparing && takesLeftButton(useView.getState().tool)) chooseTool('select');
  useWedgeSetup.setState({ comparing });
}

export async function runWedge(variations: Variation[]): Promise<void> {
  await request('runWedge', { variations });
  compare(true);
  usePlayback.setState({ following: true });
}

export async function openWedge(): Promise<void> {
  const path = await (bridge.host === 'desktop'
    ? request('pickWedge', {})
    : browseFor({ title: "Open a wedge's summary.json", button: 'Open', endings: ['.json'] }));
  if (path === null) return;
  await request('openWedge', { path });
  useWedgeSetup.setState({ rows: null });
  compare(true);
}

/** One undo step. The frames follow if they are still those of the scene. */
export async function takeRun({ values, take, outdated }: WedgeRunView): Promise<void> {
  const varied = applySettings(useDocument.getState().document, settingsOf(values));
  edit('Use Wedge Values', (draft) => Object.assign(draft, varied));
  compare(false);
  if (take && !outdated) await request('adoptWedgeFrames', { takeId: take.id });
}

/** From the earliest start to the latest end. Until a run has begun, it is the scene's. */
function rangeOf({ scene, wedge }: StudioState): FrameRange | null {
  if (!scene || !wedge) return null;
  const { start, end, fps } = scene.time;
  const takes = wedge.runs.flatMap(({ take }) => take ?? []);
  if (takes.length === 0) return { start, lastShowable: start, end, fps };
  return {
    start: Math.min(...takes.map(({ firstFrame }) => firstFrame)),
    lastShowable: Math.max(...takes.map(({ lastFrame }) => lastFrame)),
    end: Math.max(...takes.map(({ endFrame }) => endFrame)),
    fps,
  };
}

function followRange(): void {
  const range = useWedgeSetup.getState().comparing ? rangeOf(useStudio.getState()) : null;
  if (!shallow(range, useComparison.getState().range)) useComparison.setState({ range });
}

useWedgeSetup.subscribe(followRange);
useStudio.subscribe(({ source, run, wedge, scene }, before) => {
  if (source?.id !== before.source?.id) useWedgeSetup.setState(UNSET);
  else if ((run && !before.run) || (before.wedge && !wedge)) compare(false);
  else if (wedge !== before.wedge || scene !== before.scene) followRange();
});
