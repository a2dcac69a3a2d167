import { type KeyboardEvent, memo, type ReactElement, useCallback, useState } from 'react';
import { useIsComparing } from '../playback/comparison.ts';
import { frameRange, seek, usePlayback } from '../playback/playback.ts';
import { useStudio } from '../state/studio.ts';
import { WedgeBar } from '../wedge/compare/WedgeBar.tsx';
import { barOf, stretchText } from './bar.ts';
import { cells, type FrameSpan, roundNumbers } from './ruler.ts';
import { scrubbing } from './scrubbing.ts';

const LABEL_SPACING_PX = 56;
/** Frames in a step with Shift or a page key. */
const LEAP = 10;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -LEAP,
  PageUp: LEAP,
};

/** End goes to the last cached frame, as it does anywhere else, and from there to the end of the shot. */
function frameForKey({ key, shiftKey }: KeyboardEvent, frame: number): number | undefined {
  const { start, lastShowable, end } = frameRange();
  if (key === 'Home') return start;
  if (key === 'End') return frame < lastShowable ? lastShowable : end;
  return key in KEY_STEPS ? frame + KEY_STEPS[key] * (shiftKey ? LEAP : 1) : undefined;
}

function onKeyDown(event: KeyboardEvent): void {
  const wanted = frameForKey(event, usePlayback.getState().frame);
  if (wanted === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  seek(wanted);
}

export function Track({ start, end }: FrameSpan): ReactElement {
  const frame = usePlayback((playback) => playback.frame);
  const Bar = useIsComparing() ? WedgeBar : CacheBar;
  return (
    <div
      className="timeline-track"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={start}
      aria-valuemax={end}
      aria-valuenow={frame}
      aria-valuetext={`Frame ${frame}`}
      onKeyDown={onKeyDown}
      {...scrubbing({ start, end })}
    >
      <Ruler start={start} end={end} />
      <Bar start={start} end={end} />
      <div className="timeline-playhead" style={cells({ start, end }, frame)}>
        <span>{frame}</span>
      </div>
    </div>
  );
}

const Ruler = memo((span: FrameSpan): ReactElement => {
  const [width, setWidth] = useState(0);
  const measure = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <div className="timeline-ruler" ref={measure}>
      {roundNumbers(span.start, span.end, width / LABEL_SPACING_PX).map((frame) => (
        <div key={frame} style={cells(span, frame)}>
          <span>{frame}</span>
        </div>
      ))}
    </div>
  );
});

const CacheBar = memo((span: FrameSpan): ReactElement => {
  const cache = useStudio((studio) => studio.cache);
  const solving = useStudio((studio) => studio.run?.frame ?? null);
  return (
    <div className="timeline-bar">
      {barOf(span, cache, solving).map((stretch) => (
        <div
          key={`${stretch.kind} ${stretch.first}`}
          data-frames={stretch.kind}
          title={stretchText(stretch)}
          style={cells(span, stretch.first, stretch.last)}
        />
      ))}
    </div>
  );
});
