import { isAbsolute } from 'node:path';
import { type BrowserWindow, ipcMain } from 'electron';
import { answer, type Handlers } from '../jobs/studio/answer.ts';
import { CALL_CHANNEL, DROP_CHANNEL, EVENT_CHANNEL } from '../jobs/studio/channels.ts';
import type { Reply, StudioEvent } from '../jobs/studio/protocol.ts';
import type { PickedFiles } from './picked-files.ts';
import { PAGE_URL } from './window.ts';

/** Answers the window's requests, and returns the function that sends it events. */
export function connectWindow(
  window: BrowserWindow,
  handlers: Handlers,
  picked: PickedFiles,
): (event: StudioEvent) => void {
  const listen = (channel: string, reply: (...args: unknown[]) => Reply | Promise<Reply>): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }, ...args) => {
      const isOurPage =
        sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
      return isOurPage ? reply(...args) : { error: 'Only the Pliant window may ask this' };
    });
  listen(CALL_CHANNEL, (name, args) => answer(handlers, name, args));
  listen(DROP_CHANNEL, (path) =>
    typeof path === 'string' && isAbsolute(path)
      ? { result: picked.allowReading(path) }
      : { error: 'What was dropped is not a file on this computer' },
  );
  return (event) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
}
