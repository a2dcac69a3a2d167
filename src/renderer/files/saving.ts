import { jobAtStake } from '../../scene/job-at-stake.ts';
import { request } from '../bridge/bridge.ts';
import { confirm } from '../dialogs/confirm.tsx';
import { useStudio } from '../state/studio.ts';
import { chooseSavePath } from './choose.ts';

/** False if the user cancelled. */
export async function saveAs(): Promise<boolean> {
  const path = await chooseSavePath();
  if (path !== null) await request('save', { path });
  return path !== null;
}

export async function save(): Promise<boolean> {
  const { source } = useStudio.getState();
  if (!source?.path) return saveAs();
  const overwrite = await request('isChangedOnDisk', {});
  if (overwrite) {
    // Enter takes the choice that loses nothing.
    const keepsBoth = await confirm({
      title: `${source.title} has changed on disk`,
      text: 'Something else has written the file since you opened or saved it. Overwriting it loses those changes.',
      yes: 'Save As…',
      no: 'Overwrite',
    });
    if (keepsBoth !== false) return keepsBoth === true && saveAs();
  }
  await request('save', { overwrite });
  return true;
}

/** Asks before a long job is cancelled, and offers to save what would be lost. False if the user would rather stay. */
export async function mayLeaveScene(): Promise<boolean> {
  // The window's mirror may not know yet of an edit that was made a moment ago.
  const state = await request('state', {});
  const job = jobAtStake(state);
  if (job && !(await confirm(job))) return false;
  const { dirty, source } = state;
  if (!dirty) return true;
  const wantsSave = await confirm({
    title: `Save the changes to ${source?.title}?`,
    text: 'They will be lost if you do not save them.',
    yes: 'Save',
    no: "Don't Save",
  });
  return wantsSave === null ? false : !wantsSave || save();
}
