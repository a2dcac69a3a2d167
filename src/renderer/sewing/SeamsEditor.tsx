import './sewing.css';
import { ArrowDownUp, Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { valueAt } from '../../scene/document.ts';
import { SIDES, seamsOf } from '../../scene/editing/seams.ts';
import { FaultList, faultsOf } from '../inspector/Faults.tsx';
import { type EditorProps, IconButton } from '../inspector/Row.tsx';
import { Section } from '../inspector/Section.tsx';
import { useDocument } from '../state/document.ts';
import { chooseTool } from '../state/view.ts';
import { deleteSeam, flip, selectSeam, useSewing } from './state.ts';

function nameOf(seam: unknown, side: string): string {
  const name = valueAt(seam, [side, 'object']);
  return typeof name === 'string' ? name : '?';
}

/** Lists the scene's seams. One that is wrong is not drawn, so only here can it be deleted. */
export function SeamsEditor({ slot }: EditorProps): ReactElement {
  const seams = seamsOf(useDocument((state) => state.document));
  const selected = useSewing((sewing) => sewing.selected);
  const add = (
    <button type="button" className="button quiet" onClick={() => chooseTool('sew')}>
      <Plus aria-hidden />
      Add Seam
    </button>
  );
  return (
    <Section slot={slot} actions={add}>
      <FaultList faults={faultsOf(slot)} />
      {seams.map((seam, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a seam has no name but its place in the list
        <div key={index} className="seam-row">
          <button
            type="button"
            className="button quiet"
            aria-pressed={index === selected}
            onClick={() => selectSeam(index)}
          >
            <span className="muted">{index + 1}</span>
            <span className="clipped">{SIDES.map((side) => nameOf(seam, side)).join(' to ')}</span>
          </button>
          <IconButton icon={ArrowDownUp} label={`Flip Seam ${index + 1}`} onClick={() => flip(index)} />
          <IconButton icon={X} label={`Delete Seam ${index + 1}`} onClick={() => deleteSeam(index)} />
        </div>
      ))}
    </Section>
  );
}
