import './notices.css';
import { FileClock, FileDiff, type LucideIcon, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { RecoveryView } from '../../jobs/studio/state.ts';
import { request } from '../bridge/bridge.ts';
import { runCommand } from '../commands/command.ts';
import { confirm } from '../dialogs/confirm.tsx';
import { showFailure, useStudio } from '../state/studio.ts';
import { FILE_COMMANDS, recoverCommand } from './commands.ts';

/** Under the toolbar: where what is on disk is not what the window shows. */
export function Notices(): ReactElement {
  const recoveries = useStudio((studio) => studio.recoveries);
  const changedOnDisk = useStudio((studio) => studio.changedOnDisk);
  const title = useStudio(({ source }) => source?.title);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {changedOnDisk && (
        <Notice icon={FileDiff} text={`${title} has changed on disk.`} dismissal="Keep this version">
          <button type="button" className="button" onClick={() => runCommand(FILE_COMMANDS.reload)}>
            Reload
          </button>
        </Notice>
      )}
      {recoveries.map((recovery) => (
        <Recovery key={recovery.id} {...recovery} />
      ))}
    </section>
  );
}

function Recovery({ id, title, path, savedAt }: RecoveryView): ReactElement {
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const discard = async (): Promise<void> => {
    const question = { title: `Discard the changes to ${title}?`, text: 'This cannot be undone.', yes: 'Discard' };
    if (await confirm(question)) await request('discardRecovery', { id });
  };
  return (
    <Notice icon={FileClock} text={`${title} has unsaved changes from ${time}.`} path={path} dismissal="Ask next time">
      <button type="button" className="button primary" onClick={() => runCommand(recoverCommand(id))}>
        Recover
      </button>
      <button type="button" className="button" onClick={() => discard().catch(showFailure)}>
        Discard…
      </button>
    </Notice>
  );
}

interface NoticeProps {
  icon: LucideIcon;
  text: string;
  path?: string | null;
  /** What hiding the notice amounts to. */
  dismissal: string;
  children: ReactNode;
}

function Notice({ icon: Icon, text, path, dismissal, children }: NoticeProps): ReactNode {
  const [isHidden, setHidden] = useState(false);
  if (isHidden) return null;
  return (
    <div className="notice">
      <Icon className="warning" aria-hidden />
      <p className="clipped">{text}</p>
      <span className="clipped muted spacer" title={path ?? undefined}>
        {path}
      </span>
      {children}
      <button
        type="button"
        className="button quiet icon"
        aria-label={dismissal}
        title={dismissal}
        onClick={() => setHidden(true)}
      >
        <X aria-hidden />
      </button>
    </div>
  );
}
