import { messageOf } from '../scene/message-of.ts';
import './older-node.ts';
import { app } from 'electron';
import { hostHandlers } from '../cli/host/handlers.ts';
import type { Handlers } from '../jobs/studio/answer.ts';
import { INSTALLATION } from '../jobs/studio/installation.ts';
import { WINDOW_READY } from '../jobs/studio/launch.ts';
import { Studio } from '../jobs/studio/studio.ts';
import { connectWindow } from './connection.ts';
import { FileDialogs } from './file-dialogs.ts';
import { launchRequest } from './launch-request.ts';
import { showMenu } from './menu.ts';
import { openFilesFromSystem } from './open-file.ts';
import { PickedFiles } from './picked-files.ts';
import { guardUnsavedWork } from './unsaved-work.ts';
import { createWindow, PAGE_URL, registerPageScheme } from './window.ts';

async function run(): Promise<void> {
  const { node, scene, options } = launchRequest(INSTALLATION.carriedNode);
  const studio = new Studio({ node, script: INSTALLATION.worker }, scene, options);
  const openLaterFilesBy = openFilesFromSystem(studio);
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    studio.close().finally(() => app.exit());
  });

  await app.whenReady();
  const window = createWindow();
  const picked = new PickedFiles();
  const dialogs = new FileDialogs(window, studio.store, picked);
  const handlers: Handlers = {
    ...hostHandlers(studio, picked),
    pickScene: () => dialogs.pickToRead('scene'),
    pickMesh: () => dialogs.pickToRead('mesh'),
    pickTarget: () => dialogs.pickToRead('target'),
    pickWedge: () => dialogs.pickToRead('wedge'),
    pickSave: () => dialogs.pickToWrite('scene'),
    pickExport: ({ format }) => dialogs.pickToWrite(format),
    pickVideo: ({ format }) => dialogs.pickToWrite(format),
    showMenu: ({ items }) => showMenu(items, (id) => send({ type: 'command', id })),
  };
  const send = connectWindow(window, handlers, picked);
  guardUnsavedWork(window, studio, async () => {
    // The dialog asks before it replaces a file that something else has changed.
    const hasOwnFile = studio.store.state.source?.path && !(await studio.requireScene().isChangedOnDisk());
    const path = hasOwnFile ? undefined : await dialogs.pickToWrite('scene');
    if (path !== null) await handlers.save?.({ path });
    return path !== null;
  });
  studio.store.subscribe((changes) => send({ type: 'change', changes }));
  await window.loadURL(PAGE_URL);
  openLaterFilesBy((path) => send({ type: 'open', path: picked.allowReading(path) }));
  console.log(WINDOW_READY);
}

registerPageScheme();
// Without this, Chromium offers no WebGL where there is no GPU. The page runs only our own shaders.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
// The command line that reads this output may end first.
process.stdout.on('error', () => {});

run().catch((error) => {
  console.error(messageOf(error));
  app.exit(1);
});
