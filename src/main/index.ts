import { messageOf } from '../scene/message-of.ts';
import './older-node.ts';
import { app } from 'electron';
import { studioHandlers } from '../jobs/studio/handlers.ts';
import { INSTALLATION } from '../jobs/studio/installation.ts';
import { type Launch, WINDOW_READY } from '../jobs/studio/launch.ts';
import { Studio } from '../jobs/studio/studio.ts';
import { connectWindow } from './connection.ts';
import { FileDialogs } from './file-dialogs.ts';
import { showMenu } from './menu.ts';
import { createWindow, PAGE_URL, registerPageScheme } from './window.ts';

async function run({ node, scene, options }: Launch): Promise<void> {
  const studio = new Studio({ node, script: INSTALLATION.worker }, scene, options);
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    studio.close().finally(() => app.exit());
  });

  await app.whenReady();
  const window = createWindow();
  const files = new FileDialogs(window, () => studio.store.state.source);
  const send = connectWindow(window, {
    ...studioHandlers(studio, (path) => files.permit(path)),
    pickScene: () => files.pickScene(),
    pickExport: ({ format }) => files.pickExport(format),
    showMenu: ({ items }) => showMenu(items, (id) => send({ type: 'command', id })),
  });
  studio.store.subscribe((changes) => send({ type: 'change', changes }));
  await window.loadURL(PAGE_URL);
  console.log(WINDOW_READY);
}

registerPageScheme();
// Without this, Chromium offers no WebGL where there is no GPU. The page runs only our own shaders.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
// The command line that reads this output may end first.
process.stdout.on('error', () => {});

const launch: Launch = { node: 'node', options: {}, ...JSON.parse(process.env.PLIANT_LAUNCH ?? '{}') };
run(launch).catch((error) => {
  console.error(messageOf(error));
  app.exit(1);
});
