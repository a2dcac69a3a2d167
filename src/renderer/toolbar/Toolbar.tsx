import './toolbar.css';
import { type ReactElement, useEffect } from 'react';
import icon from '../../../assets/icon.svg';
import { bridge } from '../bridge/bridge.ts';
import { COMMANDS } from '../commands/commands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useStudio } from '../state/studio.ts';
import { MenuBar } from './MenuBar.tsx';

export function Toolbar(): ReactElement {
  const hasDocument = useStudio(({ document }) => document !== null);
  return (
    <header className="toolbar">
      <div className="toolbar-group">
        <img src={icon} alt="Pliant" width={22} height={22} />
        {bridge.host === 'browser' ? <MenuBar /> : hasDocument && <FileButtons />}
        <CommandButton command={COMMANDS.palette} look="icon" />
      </div>
      <Title />
      <div className="toolbar-group toolbar-end">{hasDocument && <SceneButtons />}</div>
    </header>
  );
}

const FileButtons = (): ReactElement[] =>
  ['newScene', 'open', 'save'].map((id) => <CommandButton key={id} command={COMMANDS[id]} look="icon" />);

function Title(): ReactElement {
  const source = useStudio((studio) => studio.source);
  const dirty = useStudio((studio) => studio.dirty);
  useEffect(() => {
    document.title = source ? `${dirty ? '• ' : ''}${source.title} – Pliant` : 'Pliant';
  }, [source, dirty]);
  return (
    <div className="toolbar-group toolbar-title">
      {source && (
        <h1 className="clipped" title={source.path ?? undefined}>
          {source.title}
        </h1>
      )}
      {source?.kind === 'example' && <span className="muted clipped">example</span>}
      {dirty && <span className="toolbar-dirty" role="img" aria-label="Unsaved changes" title="Unsaved changes" />}
    </div>
  );
}

function SceneButtons(): ReactElement {
  const running = useStudio((studio) => studio.run !== null);
  return (
    <>
      <CommandButton command={COMMANDS.undo} label="Undo" look="icon" />
      <CommandButton command={COMMANDS.redo} label="Redo" look="icon" />
      <span className="toolbar-line" />
      <CommandButton command={COMMANDS.export} look="quiet" />
      <CommandButton command={COMMANDS.live} label="Live" look="quiet" />
      <CommandButton command={COMMANDS.startOver} look="icon" />
      <span className="toolbar-run">
        <CommandButton command={running ? COMMANDS.stop : COMMANDS.simulate} look={running ? 'plain' : 'primary'} />
      </span>
    </>
  );
}
