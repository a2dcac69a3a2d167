import { app, BrowserWindow, dialog, Menu, nativeTheme, protocol } from 'electron';
import { INSTALLATION } from '../jobs/studio/installation.ts';
import { readPageFile } from '../jobs/studio/pages.ts';
import { lockDown } from './lock-down.ts';

/** A scheme of our own, because a page loaded from `file:` could read other files. */
const SCHEME = 'pliant';
export const PAGE_URL = `${SCHEME}://app/`;

/** Electron takes this only before it is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) && (await readPageFile(INSTALLATION.pages, new URL(url).pathname.slice(1)));
    return file ? new Response(file.body, { headers: file.headers }) : new Response('', { status: 404 });
  });
  lockDown(PAGE_URL);
  // Until the page sends its own, Electron's menu would offer developer tools and links to the web.
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'Pliant', submenu: [{ role: 'quit' }] }]));
  nativeTheme.themeSource = 'dark';

  const window = new BrowserWindow({
    title: 'Pliant',
    icon: INSTALLATION.icon,
    width: 1440,
    height: 900,
    minWidth: 880,
    minHeight: 540,
    backgroundColor: '#17181b',
    webPreferences: {
      preload: INSTALLATION.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      devTools: !app.isPackaged,
      spellcheck: false,
    },
  });
  reloadAfterCrash(window);
  return window;
}

/** A page that crashes again this soon would only go on crashing. */
const CRASH_LOOP_MS = 5_000;

/** All state lives on this side, so a reloaded page carries on where it was. */
function reloadAfterCrash(window: BrowserWindow): void {
  let lastCrash = Number.NEGATIVE_INFINITY;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    if (Date.now() - lastCrash > CRASH_LOOP_MS) window.reload();
    else {
      dialog.showErrorBox('Pliant', `The window keeps crashing (${reason}). "pliant serve" shows it in a browser.`);
      window.close();
    }
    lastCrash = Date.now();
  });
}
