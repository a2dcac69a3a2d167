import { type CSSProperties, memo, type PointerEvent, type ReactElement, useCallback, useState } from 'react';
import { seek, usePlayback } from '../playback/playback.ts';
import { useStudio } from '../state/studio.ts';
import { labelledFrames, stretchesOf } from './ruler.ts';

const LABEL_SPACING_PX = 56;

interface Range {
  start: number;
  end: number;
}

/** Each frame has a cell of the track. This covers those from `first` to `last`. */
function cells({ start, end }: Range, first: number, last = first): CSSProperties {
  const percent = 100 / (end - start + 1);
  return { left: `${(first - start) * percent}%`, width: `${(last - first + 1) * percent}%` };
}

/** The arrow, Home and End keys reach it as the playback shortcuts. */
export function Track(range: Range): ReactElement {
  const { start, end } = range;
  const frame = usePlayback((playback) => playback.frame);
  const scrub = ({ currentTarget, clientX }: PointerEvent<HTMLElement>): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    seek(start + Math.floor(((clientX - left) / width) * (end - start + 1)));
  };
  return (
    <div
      className="track"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={start}
      aria-valuemax={end}
      aria-valuenow={frame}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && scrub(event)}
    >
      <Ruler start={start} end={end} />
      <CacheBar start={start} end={end} />
      <div className="playhead" style={cells(range, frame)}>
        <span>{frame}</span>
      </div>
    </div>
  );
}

const Ruler = memo((range: Range): ReactElement => {
  const [width, setWidth] = useState(0);
  const measure = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <div className="ruler" ref={measure}>
      {labelledFrames(range.start, range.end, width / LABEL_SPACING_PX).map((frame) => (
        <div key={frame} style={cells(range, frame)}>
          <span>{frame}</span>
        </div>
      ))}
    </div>
  );
});

const CacheBar = memo((range: Range): ReactElement => {
  const cache = useStudio((studio) => studio.cache);
  const solving = useStudio((studio) => studio.run?.frame ?? null);
  return (
    <div className="cache-bar">
      {cache && <div className="cached" style={cells(range, range.start, cache.lastFrame)} />}
      {solving !== null && <div className="solving" style={cells(range, solving)} />}
      {stretchesOf(cache?.unconverged ?? []).map(([first, last]) => (
        <div key={first} className="unconverged" style={cells(range, first, last)} title="Did not converge" />
      ))}
    </div>
  );
});
