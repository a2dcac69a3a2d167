import './wind.css';
import type { PointerEvent as Press, ReactElement, ReactNode } from 'react';
import { type Quaternion, Vector2 } from 'three';
import { useStore } from 'zustand';
import { setWindOnFrame, windOnFrame } from '../../scene/editing/wind.ts';
import { length, type Vec3 } from '../../scene/vector.ts';
import { followDrag } from '../controls/follow-drag.ts';
import { seek, usePlayback } from '../playback/playback.ts';
import { edit, useDocument } from '../state/document.ts';
import { drawnLens } from '../viewport/camera/lens.ts';
import { draggedWind, vanePaths } from './vane.ts';

const LABEL = 'Change Wind';
/** In m/s: what a drag goes by, and with Ctrl. */
const STEPS = { fine: 0.1, snapped: 1 };
const GRIP_PX = 11;

/** The wind is everywhere, so its handle stands in a corner of the viewport. */
export function WindVane(): ReactNode {
  const document = useDocument((state) => state.document);
  const frame = usePlayback((state) => (document?.wind ? state.frame : 0));
  const velocity = document && windOnFrame(document, frame);
  return velocity && <Vane velocity={velocity} frame={frame} />;
}

function Vane({ velocity, frame }: { velocity: Vec3; frame: number }): ReactElement | null {
  const view = useStore(drawnLens).lens?.camera.quaternion;
  if (!view) return null;
  const { ring, shadow, shaft, head, tip } = vanePaths(velocity, view);
  const speed = length(velocity);
  return (
    <div className="wind-vane">
      <svg role="img" aria-label="Wind direction">
        <path className="ring" d={ring} />
        <path className="shadow" d={shadow} />
        <g aria-label="Wind handle" onPointerDown={(press) => dragTip(press, velocity, frame, view.clone())}>
          <title>Drag to change the wind. Shift lifts it, and Ctrl snaps.</title>
          <circle className="hub" r={2.5} />
          <path className="shaft" d={shaft} />
          <path className="head" d={head} />
          <circle className="grip" data-testid="wind-tip" cx={tip.x} cy={tip.y} r={GRIP_PX} />
        </g>
      </svg>
      <span data-testid="wind-speed">{speed > 0 ? `Wind ${speed.toFixed(1)} m/s` : 'Still air'}</span>
    </div>
  );
}

/** One undo step. Playback stops, since a keyed wind is edited on one frame. */
function dragTip(press: Press<SVGGElement>, velocity: Vec3, frame: number, view: Quaternion): void {
  if (press.button !== 0) return;
  press.currentTarget.setPointerCapture(press.pointerId);
  seek(frame);
  const by = new Vector2();
  const update = ({ shiftKey, ctrlKey, metaKey }: PointerEvent | KeyboardEvent): void => {
    const wished = draggedWind(velocity, view, by, shiftKey, ctrlKey || metaKey ? STEPS.snapped : STEPS.fine);
    edit(LABEL, (draft) => setWindOnFrame(draft, frame, wished));
  };
  followDrag(LABEL, {
    onMove(event) {
      by.set(event.clientX - press.clientX, event.clientY - press.clientY);
      update(event);
    },
    onKey: update,
    onEnd: () => {},
  });
}
