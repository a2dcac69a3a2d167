import './viewport.css';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { LiveHud } from '../live/LiveHud.tsx';
import { FailureBanner } from '../messages/FailureBanner.tsx';
import { OverlayHud } from '../overlays/OverlayHud.tsx';
import { PaintHud } from '../paint/PaintHud.tsx';
import { PinHud } from '../pins/PinHud.tsx';
import { useIsComparing } from '../playback/comparison.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { SewingHud } from '../sewing/SewingHud.tsx';
import { useStudio } from '../state/studio.ts';
import { Comparison } from '../wedge/compare/Comparison.tsx';
import { WindVane } from '../wind/WindVane.tsx';
import { Gizmo } from './gizmo/Gizmo.tsx';
import { AxisWidget } from './hud/AxisWidget.tsx';
import { Caption } from './hud/Caption.tsx';
import { Hint } from './hud/Hint.tsx';
import { PlaceMark } from './hud/PlaceMark.tsx';
import { ToolStrip } from './hud/ToolStrip.tsx';
import { ViewButtons } from './hud/ViewButtons.tsx';
import { Stage } from './Stage.tsx';
import { useMeshDrag } from './use-mesh-drag.ts';

export function Viewport(): ReactElement {
  const hasScene = useStore(shownFrame, ({ scene }) => scene !== null);
  const isComparing = useIsComparing();
  const isLive = useStudio(({ live }) => live !== null);
  const [restarts, setRestarts] = useState(0);
  const { isOver, handlers } = useMeshDrag();
  return (
    <main className="viewport" aria-label="Viewport" {...handlers}>
      {hasScene && (
        <ErrorBoundary title="The viewport has failed">
          <Stage key={restarts} onRestart={() => setRestarts(restarts + 1)} />
          {isComparing ? (
            <Comparison />
          ) : (
            <>
              {isLive ? <LiveHud /> : <Gizmo />}
              <PlaceMark />
              <Caption />
              <ToolStrip />
              <ViewButtons />
              <AxisWidget />
              <WindVane />
              <SewingHud />
              <OverlayHud />
              <PinHud />
              <PaintHud />
            </>
          )}
        </ErrorBoundary>
      )}
      <Hint />
      {isOver && <p className="viewport-drop">Drop a mesh to import it</p>}
      <FailureBanner />
    </main>
  );
}
