import './outliner.css';
import { Box, BrickWall, Grid3x3, type LucideIcon, Waves } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactElement } from 'react';
import type { ObjectView } from '../../jobs/studio/state.ts';
import { Panel } from '../controls/Panel.tsx';
import { useStudio } from '../state/studio.ts';
import { frameCamera, select, useView } from '../state/view.ts';

const ICONS: Record<ObjectView['type'], LucideIcon> = {
  cloth: Waves,
  solid: Box,
  collider: BrickWall,
  ground: Grid3x3,
};

export function Outliner(): ReactElement {
  const objects = useStudio((studio) => studio.scene?.objects);
  return (
    <Panel title="Objects" count={objects?.length}>
      {objects?.length === 0 && <p className="panel-hint">This scene has no objects.</p>}
      <ul onKeyDown={moveWithArrows}>
        {objects?.map((object) => (
          <ObjectRow key={object.name} object={object} />
        ))}
      </ul>
    </Panel>
  );
}

const ObjectRow = memo(({ object }: { object: ObjectView }): ReactElement => {
  const { name, type, color } = object;
  const selected = useView((view) => view.selected === name);
  const Icon = ICONS[type];
  return (
    <li>
      <button
        type="button"
        className="row"
        aria-pressed={selected}
        onClick={() => select(name)}
        onDoubleClick={() => frameCamera(name)}
      >
        <span className="swatch" style={{ background: color }} />
        <Icon className="muted" aria-hidden />
        <span className="clipped spacer" title={name}>
          {name}
        </span>
        <span className="muted">{type}</span>
      </button>
      {selected && object.type !== 'ground' && (
        <p className="object-size">
          {object.vertexCount.toLocaleString('en-US')} vertices ·{' '}
          {object.type === 'solid'
            ? `${object.tetCount.toLocaleString('en-US')} tets`
            : `${(object.triangles.length / 3).toLocaleString('en-US')} triangles`}
        </p>
      )}
    </li>
  );
});

function moveWithArrows(event: KeyboardEvent<HTMLElement>): void {
  if (event.key === 'Escape') select(null);
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll('button')];
  const next = rows[rows.indexOf(event.target as HTMLButtonElement) + (event.key === 'ArrowUp' ? -1 : 1)];
  next?.focus();
  next?.click();
}
