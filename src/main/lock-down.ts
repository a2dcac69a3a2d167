import { app, type Event, session } from 'electron';

const refuse = (event: Pick<Event, 'preventDefault'>): void => event.preventDefault();

/** Takes from every page all that ours has no use for, as Electron's security checklist asks. */
export function lockDown(pageUrl: string): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', refuse).on('will-frame-navigate', refuse).on('will-redirect', refuse);
    contents.on('will-attach-webview', refuse);
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setDevicePermissionHandler(() => false);
  // A download would be a way to write a file that does not cross the bridge.
  defaultSession.on('will-download', refuse);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: ![pageUrl, 'devtools://'].some((start) => url.startsWith(start)) }),
  );
  // Chromium would otherwise download a dictionary.
  defaultSession.setSpellCheckerLanguages([]);
}
