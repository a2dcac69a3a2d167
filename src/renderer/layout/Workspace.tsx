import './layout.css';
import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { FitPanel } from '../fit/FitPanel.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { Log } from '../messages/Log.tsx';
import { Problems } from '../messages/Problems.tsx';
import { Outliner } from '../outliner/Outliner.tsx';
import { OverlayPanel } from '../overlays/OverlayPanel.tsx';
import { useStudio } from '../state/studio.ts';
import { StatusBar } from '../status/StatusBar.tsx';
import { SolverCharts } from '../timeline/SolverCharts.tsx';
import { Timeline } from '../timeline/Timeline.tsx';
import { Viewport } from '../viewport/Viewport.tsx';
import { WedgePanel } from '../wedge/WedgePanel.tsx';
import { PANES } from './panes.ts';
import { Split } from './Split.tsx';
import { TabbedPanel } from './TabbedPanel.tsx';

const MESSAGE_TABS = [
  { title: 'Problems', badge: <ProblemCount />, body: <Problems /> },
  { title: 'Log', body: <Log /> },
];

const PROPERTY_TABS = [
  { title: 'Inspector', body: <Inspector /> },
  { title: 'Overlays', body: <OverlayPanel /> },
  { title: 'Fit', body: <FitPanel /> },
  { title: 'Wedge', body: <WedgePanel /> },
];

/** The panels around an open scene. */
export function Workspace(): ReactElement {
  const sidebar = (
    <Split name="messages" pane={<TabbedPanel label={PANES.messages.label} tabs={MESSAGE_TABS} />}>
      {slot('Objects panel', <Outliner />)}
    </Split>
  );
  return (
    <div className="layout-stack">
      <Split name="charts" pane={slot('Solver Charts panel', <SolverCharts />)}>
        <div className="layout-stack">
          <Split name="objects" pane={sidebar}>
            <Split name="properties" pane={<TabbedPanel label={PANES.properties.label} tabs={PROPERTY_TABS} />}>
              {slot('viewport', <Viewport />)}
            </Split>
          </Split>
          {slot('timeline', <Timeline />, 'layout-timeline')}
        </div>
      </Split>
      {slot('status bar', <StatusBar />, 'layout-status')}
    </div>
  );
}

/** A panel fills its slot, and one that fails leaves the others working. */
const slot = (name: string, panel: ReactNode, className = 'layout-panel'): ReactElement => (
  <div className={`layout-slot ${className}`}>
    <ErrorBoundary title={`The ${name} has failed`}>{panel}</ErrorBoundary>
  </div>
);

function ProblemCount(): ReactNode {
  const problems = useStudio((studio) => studio.problems);
  const worst = ['error', 'warning', 'note'].find((level) => problems.some(({ severity }) => severity === level));
  return worst && <span className={`layout-count ${worst}`}>{problems.length}</span>;
}
