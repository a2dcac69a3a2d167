import { Maximize2, Minimize2 } from 'lucide-react';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import type { WedgeRunView, WedgeTakeView } from '../../../jobs/studio/wedge/view.ts';
import { usePlayback } from '../../playback/playback.ts';
import { showFailure } from '../../state/studio.ts';
import { takeRun } from '../state.ts';
import { type Heading, statusText, valueText } from '../wording.ts';
import { addTile, pictures } from './tiles.ts';

interface Props {
  run: WedgeRunView;
  headings: Heading[];
  /** Whether it has the viewport to itself. */
  isEnlarged: boolean;
  onResize: () => void;
}

export function RunTile({ run, headings, isEnlarged, onResize }: Props): ReactElement {
  const { take, status, outdated } = run;
  const fault = useStore(pictures, ({ byTake }) => {
    const picture = take && byTake.get(take.id);
    return picture && 'fault' in picture ? picture.fault : null;
  });
  const isPast = usePlayback(({ frame }) => status === 'done' && take !== null && frame > take.lastFrame);
  const values = headings.map(({ path, label, unit }) => ({ path, label, text: valueText(run.values[path], unit) }));
  const name = values.map(({ label, text }) => `${label} ${text}`).join(', ');
  const resizing = isEnlarged ? 'Show All Runs' : 'Enlarge';
  const trouble = run.error ?? fault;
  return (
    <article className="wedge-tile" aria-label={name} data-status={status}>
      {take && <TakePicture take={take} />}
      <p className="wedge-values">
        {values.map(({ path, label, text }) => (
          <span key={path} className="clipped" title={`${path}: ${text}`}>
            <span className="muted">{label}</span> <b>{text}</b>
          </span>
        ))}
      </p>
      {trouble && <p className="wedge-trouble prose">{trouble}</p>}
      <footer>
        <span className="wedge-status clipped">{isPast ? `Ended at frame ${take?.lastFrame}` : statusText(run)}</span>
        {outdated && (
          <span className="viewport-badge" title="The scene has been edited since this run was simulated.">
            outdated
          </span>
        )}
        <span className="spacer" />
        <button type="button" className="button icon" aria-label={resizing} title={resizing} onClick={onResize}>
          {isEnlarged ? <Minimize2 aria-hidden /> : <Maximize2 aria-hidden />}
        </button>
        <button
          type="button"
          className="button wedge-use"
          title={take && !outdated ? 'Give the scene these values and frames' : 'Give the scene these values'}
          onClick={() => takeRun(run).catch(showFailure)}
        >
          Use
        </button>
      </footer>
      {take && status === 'running' && (
        <progress max={take.endFrame - take.firstFrame || 1} value={take.lastFrame - take.firstFrame} />
      )}
    </article>
  );
}

function TakePicture({ take }: { take: WedgeTakeView }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (element.current ? addTile({ element: element.current, take }) : undefined), [take]);
  return <div className="wedge-picture" ref={element} />;
}
