import { type KeyboardEvent, type ReactElement, useMemo, useRef } from 'react';
import { keyedFrames } from '../../scene/editing/keys.ts';
import { valueTracks } from '../../scene/editing/value-keys.ts';
import { runCommand } from '../commands/command.ts';
import { seek, usePlayback } from '../playback/playback.ts';
import { useDocument } from '../state/document.ts';
import { KEY_COMMANDS } from './commands.ts';
import { dragKey } from './key-drag.ts';
import { cells, type FrameSpan } from './ruler.ts';

/** While the lane has the focus, Delete means a key and never the object. */
function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'Delete' && event.key !== 'Backspace') return;
  event.preventDefault();
  runCommand(KEY_COMMANDS.deleteKey);
}

function titleOf(frame: number, smooth: boolean | null, values: ReturnType<typeof valueTracks>): string {
  const motion = smooth === null ? [] : [smooth ? 'smooth' : 'linear'];
  const fields = values.filter(({ keys }) => keys.some((key) => key.frame === frame)).map(({ field }) => field);
  return [`Key at frame ${frame}`, ...motion, ...new Set(fields)].join(', ');
}

/** One diamond for each frame on which the selection has keys, or with no selection the wind. The one at the playhead is the selected one. */
export function KeyLane(span: FrameSpan): ReactElement {
  const document = useDocument((state) => state.document);
  const selection = useDocument((state) => state.selection);
  const playhead = usePlayback((playback) => playback.frame);
  const lane = useRef<HTMLDivElement>(null);
  const keys = useMemo(() => (document ? [...keyedFrames(document, selection)] : []), [document, selection]);
  const values = useMemo(() => (document ? valueTracks(document, selection) : []), [document, selection]);
  const shown = keys.filter(([frame]) => frame >= span.start && frame <= span.end);
  return (
    <div
      ref={lane}
      className="timeline-keys"
      role="toolbar"
      aria-label="Keys"
      tabIndex={shown.length > 0 ? 0 : -1}
      onKeyDown={onKeyDown}
    >
      {shown.map(([frame, smooth]) => (
        <div key={frame} style={cells(span, frame)}>
          <button
            type="button"
            tabIndex={-1}
            aria-label={`Key at frame ${frame}`}
            aria-pressed={frame === playhead}
            title={titleOf(frame, smooth, values)}
            data-smooth={smooth}
            data-motion={smooth !== null}
            onClick={({ detail }) => detail === 0 && seek(frame)}
            onMouseDown={(event) => event.preventDefault()}
            onPointerDown={({ button, nativeEvent }) => {
              if (button === 0 && lane.current) dragKey(lane.current, span, frame, nativeEvent);
            }}
          />
        </div>
      ))}
    </div>
  );
}
