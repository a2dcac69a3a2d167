import './live.css';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { Vector3 } from 'three';
import { useStore } from 'zustand';
import type { LiveView } from '../../jobs/studio/state.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { LeaveButton } from '../controls/LeaveButton.tsx';
import { shownFrame } from '../playback/shown-frame.ts';
import { useStudio } from '../state/studio.ts';
import { drawnLens, followLens } from '../viewport/camera/lens.ts';
import { together } from '../viewport/together.ts';
import { LIVE_COMMANDS } from './commands.ts';
import { heldHand } from './grab.ts';
import { stopLive, useLiveRate } from './session.ts';

export function LiveHud(): ReactElement {
  const live = useStudio((studio) => studio.live);
  const rate = useLiveRate((state) => state.rate);
  const isHolding = useStore(heldHand, ({ hand }) => hand !== null);
  return (
    <div className="pins-hud">
      <Leash />
      <div className="pins-bar live-bar" role="toolbar" aria-label="Live mode">
        <output className="pins-count" aria-live="off">
          {rate === null ? 'Live' : `${rate} updates/s`}
        </output>
        <CommandButton command={LIVE_COMMANDS.restartLive} label="Restart" look="quiet" />
        <CommandButton command={LIVE_COMMANDS.recordDrag} label="Record" look="quiet" />
        <LeaveButton mode="Live Mode" onLeave={stopLive} />
      </div>
      <p className="pins-hint">{hintOf(live, isHolding)}</p>
    </div>
  );
}

function hintOf(live: LiveView | null, isHolding: boolean): string {
  if (!live?.device) return 'Starting the solver…';
  if (!live.record) return 'Drag cloth or a solid';
  return isHolding ? 'Recording. Let go to keep it, or press Esc' : `Grab to record from frame ${live.frame}`;
}

/** A line from the held vertex to the pointer, which grows as the grip yields. */
function Leash(): ReactElement {
  const picture = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => {
    const draw = (): void => {
      for (const [part, path] of leashPaths().entries()) picture.current?.children[part].setAttribute('d', path);
    };
    return together(followLens(draw), heldHand.subscribe(draw));
  }, []);
  return (
    <svg ref={picture} className="live-leash" aria-hidden="true">
      <path className="line" />
      <path className="dot" />
    </svg>
  );
}

function leashPaths(): [line: string, dot: string] {
  const { lens } = drawnLens.getState();
  const { hand } = heldHand.getState();
  if (!lens || !hand) return ['', ''];
  const from = lens.toPixel(new Vector3().fromArray(shownFrame.getState().positions, 3 * hand.vertex));
  const to = lens.toPixel(new Vector3(...hand.goal));
  return [`M${from.x} ${from.y}L${to.x} ${to.y}`, `M${from.x} ${from.y}h0`];
}
