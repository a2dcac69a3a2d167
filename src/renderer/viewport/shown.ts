import { createStore } from 'zustand';
import type { SequenceShape } from '../../jobs/studio/protocol.ts';
import type { SceneView } from '../../jobs/studio/state.ts';
import { timeOf } from '../../scene/editing/animated.ts';
import { treeEntries } from '../../scene/editing/tree.ts';
import { usePlayback } from '../playback/playback.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { isValidFrame } from '../playback/target.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import type { Drawn } from './camera/bounds.ts';
import { withPosedColliders } from './posed.ts';
import { type Look, lookOf } from './world/looks.ts';

/** Of the previewed frame, or of one before it while that is on its way. */
export const sequenceShapes = createStore<{ shapes: SequenceShape[] }>(() => ({ shapes: [] }));

/** Only the start frame shows the scene as it is being edited. */
export function isStartShown(): boolean {
  const { scene, frame } = shownFrame.getState();
  return scene !== null && frame <= scene.time.start;
}

/** The playhead, if it is past the start and on no frame of a current cache. */
export function previewedFrame(): number | null {
  const { scene, cache } = useStudio.getState();
  const { frame } = usePlayback.getState();
  return scene && frame > scene.time.start && !isValidFrame(cache, frame) ? frame : null;
}

export function currentlyDrawn(): Drawn | null {
  const { scene, positions } = shownFrame.getState();
  if (!scene) return null;
  const drawn = { scene, frame: positions, looks: currentLooks(scene) };
  const { scene: edited } = useStudio.getState();
  const { document, selection } = useDocument.getState();
  const frame = previewedFrame();
  if (frame === null || !edited || !document) return drawn;
  return withPosedColliders(drawn, { scene: edited, document, selection }, frame, sequenceShapes.getState().shapes);
}

function currentLooks(scene: SceneView): Look[] {
  const { document, selection } = useDocument.getState();
  const entries = new Map(document ? treeEntries(document).map((entry) => [entry.object.name, entry]) : []);
  const clock = timeOf(document);
  return scene.objects.map((built) => lookOf(built, entries.get(built.name), selection, isStartShown(), clock));
}
