import { setTimeout as delay } from 'node:timers/promises';
import { type BrowserWindow, dialog } from 'electron';
import type { Studio } from '../jobs/studio/studio.ts';
import { jobAtStake } from '../scene/job-at-stake.ts';
import { messageOf } from '../scene/message-of.ts';

/** How long a page gets to commit a half-typed value. One that has hung never will. */
const COMMIT_MS = 1_000;
const CHOICES = ['Save', "Don't Save", 'Cancel'] as const;

/**
 * Asks before the window closes on unsaved work or a long job, which quitting also leads to. The studio has the
 * document, so this needs nothing of the page. `save` gives false if the user cancelled it.
 */
export function guardUnsavedWork(window: BrowserWindow, studio: Studio, save: () => Promise<boolean>): void {
  const { store } = studio;
  let asking = false;

  async function mayCancelJob(): Promise<boolean> {
    const job = jobAtStake(store.state);
    if (!job) return true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: job.title,
      detail: job.text,
      buttons: [job.yes, 'Cancel'],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    });
    return response === 0;
  }

  async function mayClose(): Promise<boolean> {
    const committed = window.webContents.executeJavaScript('document.activeElement?.blur()').catch(() => {});
    await Promise.race([committed, delay(COMMIT_MS)]);
    if (!(await mayCancelJob())) return false;
    if (!store.state.dirty) return true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: `Save the changes to ${store.state.source?.title}?`,
      detail: 'They will be lost if you do not save them.',
      buttons: [...CHOICES],
      defaultId: CHOICES.indexOf('Save'),
      cancelId: CHOICES.indexOf('Cancel'),
      noLink: true,
    });
    return CHOICES[response] === 'Save' ? save() : CHOICES[response] === "Don't Save";
  }

  window.on('close', async (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    try {
      if (await mayClose()) {
        // The user has had their say, so no autosave is left.
        studio.closeScene();
        window.destroy();
      }
    } catch (error) {
      dialog.showErrorBox('The scene was not saved', messageOf(error));
    }
    asking = false;
  });
}
