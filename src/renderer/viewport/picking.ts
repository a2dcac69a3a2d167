import { findEntry } from '../../scene/editing/tree.ts';
import { select, toggleSelected, useDocument } from '../state/document.ts';
import { useView } from '../state/view.ts';
import { drawnLens, pixelIn } from './camera/lens.ts';
import { takesLeftButton } from './settings.ts';
import type { World } from './world/world.ts';

const LINE_REACH_PX = 4;

/** Selects what was clicked. A ground is behind nearly everything, so a plain click on it first clears the selection. */
export function selectClicked(world: World, event: MouseEvent): void {
  const { lens } = drawnLens.getState();
  const { document, selection } = useDocument.getState();
  if (event.type !== 'click' || event.altKey || takesLeftButton(useView.getState().tool)) return;
  if (useView.getState().tool === 'sew') return;
  if (!lens || !document || !(event.target instanceof Element)) return;

  const raycaster = lens.raycaster(pixelIn(event.target, event));
  const hit = world.pick(raycaster, (point) => LINE_REACH_PX * lens.metresPerPixel(point));
  const name = hit && findEntry(document, hit.name)?.object.name;
  if (!event.shiftKey && !event.ctrlKey && !event.metaKey) {
    select(name && !(hit.isGround && selection.length > 0) ? [name] : []);
  } else if (name) toggleSelected(name);
}
