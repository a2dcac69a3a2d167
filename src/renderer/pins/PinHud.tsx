import './pins.css';
import type { ReactElement, ReactNode } from 'react';
import { counted } from '../../scene/counted.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { LeaveButton } from '../controls/LeaveButton.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { useDerived } from '../state/create.ts';
import { useStudio } from '../state/studio.ts';
import { useView } from '../state/view.ts';
import { leavePicking, setRadius } from './actions.ts';
import { PIN_COMMANDS } from './commands.ts';
import { BRUSH_RADIUS, isPicking, useOutline, usePins } from './state.ts';
import { bodiesOf, countOf } from './targets.ts';

export function PinHud(): ReactNode {
  return (
    useDerived(isPicking) && (
      <div className="pins-hud">
        <Outline />
        <Bar />
        <Hint />
      </div>
    )
  );
}

function Bar(): ReactElement {
  const count = usePins(({ picks }) => countOf(picks));
  const isEditing = usePins(({ editing }) => editing !== null);
  const radius = usePins((pins) => pins.radius);
  const isBrush = useView(({ tool }) => tool === 'brush');
  const { allVertices, noVertices, borderVertices, selectThrough, pin, unpin } = PIN_COMMANDS;
  return (
    <div className="pins-bar" role="toolbar" aria-label="Vertex selection">
      <output className="pins-count">{counted(count, 'vertex', 'vertices')}</output>
      <CommandButton command={allVertices} label="All" look="quiet" />
      <CommandButton command={noVertices} label="None" look="quiet" />
      <CommandButton command={borderVertices} label="Border" look="quiet" />
      <CommandButton command={selectThrough} look="icon" />
      {isBrush && (
        <span className="pins-radius" title="Brush radius ([ and ])">
          <NumberField
            label="Brush radius"
            value={radius}
            unit="px"
            integer
            min={BRUSH_RADIUS.min}
            max={BRUSH_RADIUS.max}
            onChange={setRadius}
          />
        </span>
      )}
      <CommandButton command={pin} label={isEditing ? 'Update Pin' : 'Pin'} look="primary" />
      {!isEditing && <CommandButton command={unpin} label="Unpin" />}
      <LeaveButton mode="Vertex Selection" onLeave={leavePicking} />
    </div>
  );
}

function Hint(): ReactElement {
  const editing = usePins((pins) => pins.editing);
  const hasTargets = useStudio(({ scene }) => bodiesOf(scene).some(({ type }) => type !== 'collider'));
  const what = editing ? `Changing pin ${editing.pin + 1} of ${editing.object}` : 'Drag over vertices';
  if (!hasTargets) return <p className="pins-hint">Only cloth and solids can be pinned, and the scene has none</p>;
  return (
    <p className="pins-hint">
      <span className="clipped">{what}</span>
      <span className="muted">Shift adds · Ctrl removes</span>
    </p>
  );
}

function Outline(): ReactNode {
  const outline = useOutline((state) => state.outline);
  const radius = usePins((pins) => pins.radius);
  if (!outline) return null;
  const { from, to } = outline;
  const reach = outline.radius === undefined ? 0 : radius;
  const style = {
    left: Math.min(from.x, to.x) - reach,
    top: Math.min(from.y, to.y) - reach,
    width: Math.abs(to.x - from.x) + 2 * reach,
    height: Math.abs(to.y - from.y) + 2 * reach,
    borderRadius: reach,
  };
  return <div className="pins-outline" style={style} />;
}
