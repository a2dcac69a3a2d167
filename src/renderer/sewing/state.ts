import { create } from 'zustand';
import { addSeam, flipSeam, removeSeams, seamsOf } from '../../scene/editing/seams.ts';
import { rewind } from '../playback/playback.ts';
import { createState } from '../state/create.ts';
import { edit, useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { chooseTool, type Tool, useView } from '../state/view.ts';
import type { Aim, Picked } from './aim.ts';
import { seamBetween } from './panels.ts';
import { untwisted } from './untwist.ts';

interface SewingState extends Picked {
  /** By its place among the document's seams. */
  selected: number | null;
  /** What Escape goes back to. */
  toolBefore: Tool;
}

const UNPICKED = { side: null, end: null };
const NOTHING = { ...UNPICKED, selected: null };

export const useSewing = createState<SewingState>({ ...NOTHING, toolBefore: 'move' });

/** What is under the pointer. No command depends on it. */
export const useAim = create<{ aim: Aim | null }>(() => ({ aim: null }));

export const isSewing = (): boolean => useView.getState().tool === 'sew';
export const leaveSewing = (): void => chooseTool(useSewing.getState().toolBefore);

/** Drops what is picked or selected, or else the tool. */
export function backOut(): void {
  const { side, end, selected } = useSewing.getState();
  if (end) useSewing.setState({ end: null });
  else if (side || selected !== null) useSewing.setState(NOTHING);
  else leaveSewing();
}

/** A click. The second side sews the seam. A near miss keeps what is picked. */
export function take(aim: Aim | null): void {
  const { side } = useSewing.getState();
  const { scene } = useStudio.getState();
  if (!aim || !scene) useSewing.setState({ selected: null });
  else if ('seam' in aim) selectSeam(aim.seam);
  else if ('end' in aim) useSewing.setState({ end: aim.end, selected: null });
  else if (!side) useSewing.setState({ ...NOTHING, side: aim.path });
  else {
    const seam = seamBetween(scene, [side, untwisted(side, aim.path, scene.positions)]);
    edit('Sew', (draft) => addSeam(draft, seam));
    rewind();
    selectSeam(seamsOf(useDocument.getState().document).length - 1);
  }
}

export function selectSeam(selected: number): void {
  chooseTool('sew');
  useSewing.setState({ ...UNPICKED, selected });
}

export function flip(index: number): void {
  edit('Flip Seam', (draft) => flipSeam(draft, index));
  rewind();
}

export function deleteSeam(index: number): void {
  edit('Delete Seam', (draft) => removeSeams(draft, (_, other) => other === index));
  rewind();
}

useView.subscribe(({ tool }, before) => {
  if (tool === before.tool) return;
  if (tool === 'sew') {
    useSewing.setState({ toolBefore: before.tool });
    rewind();
  } else if (before.tool === 'sew') useSewing.setState(NOTHING);
});

// Vertex numbers mean nothing once the meshes are others.
useStudio.subscribe(({ scene }, before) => {
  if (scene === before.scene || !isSewing()) return;
  useAim.setState({ aim: null });
  const [now, earlier] = [scene, before.scene].map((view) =>
    view?.objects.map((object) => object.type !== 'ground' && object.topology).join(),
  );
  if (now !== earlier) useSewing.setState(UNPICKED);
});

// With a seam more or less, the index may be another's.
useDocument.subscribe(({ document }, before) => {
  if (seamsOf(document).length !== seamsOf(before.document).length) useSewing.setState({ selected: null });
});
