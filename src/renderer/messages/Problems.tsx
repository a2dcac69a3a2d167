import './messages.css';
import { CircleX, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ProblemView } from '../../jobs/studio/state.ts';
import { Panel } from '../controls/Panel.tsx';
import { useStudio } from '../state/studio.ts';
import { select } from '../state/view.ts';

const ICONS: Record<ProblemView['severity'], LucideIcon> = { error: CircleX, warning: TriangleAlert, note: Info };

export function Problems(): ReactElement {
  const problems = useStudio((studio) => studio.problems);
  const opening = useStudio((studio) => studio.opening);
  return (
    <Panel title="Problems" count={problems.length}>
      {problems.length === 0 && <p className="panel-hint">{opening ? 'Checking…' : 'None found.'}</p>}
      <ul>
        {problems.map(({ severity, object, message }) => {
          const Icon = ICONS[severity];
          return (
            <li key={message}>
              <button type="button" className="row problem" onClick={() => select(object)}>
                <Icon className={severity} role="img" aria-label={severity} />
                <span className="prose">{message}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
