import { type BrowserWindow, ipcMain } from 'electron';
import { answer, type Handlers } from '../jobs/studio/answer.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../jobs/studio/channels.ts';
import type { Reply, StudioEvent } from '../jobs/studio/protocol.ts';
import { PAGE_URL } from './window.ts';

/** Answers the window's requests, and returns the function that sends it events. */
export function connectWindow(window: BrowserWindow, handlers: Handlers): (event: StudioEvent) => void {
  ipcMain.handle(CALL_CHANNEL, async ({ sender, senderFrame }, name: unknown, args: unknown): Promise<Reply> => {
    const isOurPage = sender === window.webContents && senderFrame?.url === PAGE_URL;
    return isOurPage ? answer(handlers, name, args) : { error: 'Only the Pliant window may ask this' };
  });
  return (event) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
}
