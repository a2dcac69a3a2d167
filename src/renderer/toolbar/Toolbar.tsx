import './toolbar.css';
import { Download, FolderOpen, History, RefreshCw, Shapes, Square, Zap } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import icon from '../../../assets/icon.svg';
import { COMMANDS } from '../commands/commands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useStudio } from '../state/studio.ts';

export function Toolbar(): ReactElement {
  const source = useStudio((studio) => studio.source);
  const running = useStudio((studio) => studio.run !== null);
  useEffect(() => {
    document.title = source ? `${source.title} – Pliant` : 'Pliant';
  }, [source]);

  return (
    <header className="toolbar">
      <div className="toolbar-group">
        <img src={icon} alt="Pliant" width={22} height={22} />
        <CommandButton command={COMMANDS.open} icon={FolderOpen} look="quiet" />
        <CommandButton command={COMMANDS.examples} icon={Shapes} look="quiet" />
        <CommandButton command={COMMANDS.export} icon={Download} look="quiet" />
      </div>
      <div className="toolbar-group">
        <h1 className="clipped" title={source?.path ?? undefined}>
          {source?.title}
        </h1>
        {source?.path === null && <span className="muted">example</span>}
        <CommandButton command={COMMANDS.reload} icon={RefreshCw} look="icon" />
      </div>
      <div className="toolbar-group toolbar-run">
        <CommandButton command={COMMANDS.startOver} icon={History} look="icon" />
        <CommandButton
          command={running ? COMMANDS.stop : COMMANDS.simulate}
          icon={running ? Square : Zap}
          look={running ? 'plain' : 'primary'}
        />
      </div>
    </header>
  );
}
