import './valid-language.ts';
import './theme.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { mirrorCommandsInMenu } from './commands/native-menu.ts';
import { listenForShortcuts } from './commands/shortcuts.ts';
import { ErrorBoundary } from './controls/ErrorBoundary.tsx';
import { guardWindow } from './files/window-events.ts';
import { followLive } from './live/session.ts';
import { followOverlays } from './overlays/picture.ts';
import { followProbe } from './overlays/probe.ts';
import { runPlayback } from './playback/playback.ts';
import { feedShownFrame } from './playback/shown-frame.ts';
import { syncDocument } from './state/document-sync.ts';
import { followStudio } from './state/studio.ts';

runPlayback();
feedShownFrame();
followLive();
followOverlays();
followProbe();
listenForShortcuts();
guardWindow();
mirrorCommandsInMenu();
syncDocument();
followStudio();

createRoot(document.getElementById('root') as HTMLElement).render(
  <ErrorBoundary title="The window has failed">
    <App />
  </ErrorBoundary>,
);
