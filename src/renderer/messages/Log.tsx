import './messages.css';
import type { ReactElement } from 'react';
import { Panel } from '../controls/Panel.tsx';
import { useStudio } from '../state/studio.ts';

const reveal = (entry: HTMLElement | null): void => void entry?.scrollIntoView({ block: 'nearest' });

export function Log(): ReactElement {
  const log = useStudio((studio) => studio.log);
  return (
    <Panel title="Log">
      {log.length === 0 && <p className="panel-hint">Runs and exports report here.</p>}
      <div className="log" role="log">
        {log.map(({ id, tone, text }) => (
          <p key={id} ref={reveal} className={`prose ${tone}`}>
            {text}
          </p>
        ))}
      </div>
    </Panel>
  );
}
