import { app } from 'electron';
import { fileOrigin } from '../jobs/studio/document/origin.ts';
import type { Studio } from '../jobs/studio/studio.ts';

/**
 * macOS gives a scene to open as an event, at the start and later. The first comes before the app is ready, so this
 * must be called before anything is awaited. The function that it returns says how to ask the window, which minds
 * unsaved work.
 */
export function openFilesFromSystem(studio: Studio): (askWindow: (path: string) => void) => void {
  let ask: ((path: string) => void) | undefined;
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (ask && studio.scene) ask(path);
    else studio.open(fileOrigin(path));
  });
  return (askWindow) => {
    ask = askWindow;
  };
}
