import './App.css';
import type { ReactElement } from 'react';
import { Dialogs } from './dialogs/Dialogs.tsx';
import { Log } from './messages/Log.tsx';
import { Problems } from './messages/Problems.tsx';
import { Outliner } from './outliner/Outliner.tsx';
import { StatusBar } from './status/StatusBar.tsx';
import { Timeline } from './timeline/Timeline.tsx';
import { Toolbar } from './toolbar/Toolbar.tsx';
import { Viewport } from './viewport/Viewport.tsx';

export function App(): ReactElement {
  return (
    <div className="app">
      <Toolbar />
      <aside className="sidebar">
        <Outliner />
        <Problems />
        <Log />
      </aside>
      <Viewport />
      <Timeline />
      <StatusBar />
      <Dialogs />
    </div>
  );
}
