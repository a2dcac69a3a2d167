import '../pins/pins.css';
import type { ReactElement, ReactNode } from 'react';
import { counted } from '../../scene/counted.ts';
import { seamsOf } from '../../scene/editing/seams.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { LeaveButton } from '../controls/LeaveButton.tsx';
import { useDerived } from '../state/create.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { SEWING_COMMANDS } from './commands.ts';
import { bordersOf } from './panels.ts';
import { isSewing, leaveSewing, useSewing } from './state.ts';

export const SewingHud = (): ReactNode => useDerived(isSewing) && <Hud />;

function Hud(): ReactElement {
  const count = useDocument(({ document }) => seamsOf(document).length);
  const hasBorders = useStudio(({ scene }) => scene !== null && bordersOf(scene).length > 0);
  const { side, end, selected } = useSewing();
  const next = side ? 'Click the border to sew it to' : 'Click a border, or a seam';
  const hint = end ? 'Click its other end' : next;
  return (
    <div className="pins-hud">
      <div className="pins-bar" role="toolbar" aria-label="Sewing">
        <output className="pins-count">
          {selected === null ? counted(count, 'seam') : `Seam ${selected + 1} of ${count}`}
        </output>
        <CommandButton command={SEWING_COMMANDS.flipSeam} label="Flip" />
        <CommandButton command={SEWING_COMMANDS.deleteSeam} label="Delete" />
        <LeaveButton mode="Sewing" onLeave={leaveSewing} />
      </div>
      <p className="pins-hint">
        <span>{hasBorders ? hint : 'Only the borders of cloth can be sewn, and the scene has none'}</span>
        {hasBorders && !end && <span className="muted">Shift picks it by its ends</span>}
      </p>
    </div>
  );
}
