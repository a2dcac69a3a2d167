import { MOUSE } from 'three';
import { useView } from '../../state/view.ts';
import { takesLeftButton, useViewport } from '../settings.ts';
import type { World } from '../world/world.ts';
import { drawnLens, pixelIn } from './lens.ts';
import type { Rig } from './rig.ts';

/** Turns of the wheel that are closer together than this are one zoom. */
const ZOOM_PAUSE_MS = 400;

/** Lets the pointer on the canvas move the camera, until the returned function is called. */
export function followPointer(canvas: HTMLElement, rig: Rig, world: World): () => void {
  const assignButtons = ({ altKey }: PointerEvent): void => {
    const LEFT = takesLeftButton(useView.getState().tool) && !altKey ? null : MOUSE.ROTATE;
    rig.controls.mouseButtons = { LEFT, MIDDLE: MOUSE.ROTATE, RIGHT: MOUSE.PAN };
  };

  // A zoom closes in on the depth of the target, so it would stall short of a surface or pass through it.
  let lastTurn = -Infinity;
  const aimZoom = (event: WheelEvent): void => {
    const { lens } = drawnLens.getState();
    const isFirst = event.timeStamp - lastTurn > ZOOM_PAUSE_MS;
    lastTurn = event.timeStamp;
    if (!isFirst || !lens || event.deltaY >= 0 || useViewport.getState().orthographic) return;
    const hit = world.bodyHit(lens.raycaster(pixelIn(canvas, event)));
    if (hit) rig.focusAtDepthOf(hit.point);
  };

  const listening = new AbortController();
  const beforeControls = { capture: true, passive: true, signal: listening.signal };
  canvas.addEventListener('pointerdown', assignButtons, beforeControls);
  canvas.addEventListener('wheel', aimZoom, beforeControls);
  rig.controls.connect(canvas);
  return () => {
    listening.abort();
    rig.controls.disconnect();
  };
}
