import './App.css';
import type { ReactElement } from 'react';
import { ErrorBoundary } from './controls/ErrorBoundary.tsx';
import { Dialogs } from './dialogs/Dialogs.tsx';
import { Notices } from './files/Notices.tsx';
import { Workspace } from './layout/Workspace.tsx';
import { FailureBanner } from './messages/FailureBanner.tsx';
import { StartScreen } from './start/StartScreen.tsx';
import { Unopened } from './start/Unopened.tsx';
import { useStudio } from './state/studio.ts';
import { Toolbar } from './toolbar/Toolbar.tsx';

export function App(): ReactElement {
  return (
    <div className="app">
      <Toolbar />
      <Notices />
      <div className="app-body">
        <ErrorBoundary title="The window has failed">
          <Body />
        </ErrorBoundary>
      </div>
      <Dialogs />
    </div>
  );
}

function Body(): ReactElement {
  const hasSource = useStudio(({ source }) => source !== null);
  const hasDocument = useStudio(({ document }) => document !== null);
  const opening = useStudio((studio) => studio.opening);
  if (hasDocument) return <Workspace />;
  if (opening) return <p className="app-opening muted">Opening…</p>;
  return (
    <>
      {hasSource ? <Unopened /> : <StartScreen />}
      <FailureBanner />
    </>
  );
}
