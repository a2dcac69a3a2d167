import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { hasMovingCollider } from '../../../scene/editing/animated.ts';
import { rewind, usePlayback } from '../../playback/playback.ts';
import { shownFrame } from '../../playback/shown-frame.ts';
import { isValidFrame } from '../../playback/target.ts';
import { onAnyChange } from '../../state/create.ts';
import { useDocument } from '../../state/document.ts';
import { useStudio } from '../../state/studio.ts';
import { useView } from '../../state/view.ts';
import { editedByGizmo } from '../gizmo/stance.ts';
import { isGizmoTool } from '../settings.ts';
import { isStartShown, previewedFrame } from '../shown.ts';
import { together } from '../together.ts';

/** Names the frame that is really drawn. It is written straight to the page, so that playback does not render it. */
export function Caption(): ReactElement {
  const caption = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    const write = (): void =>
      captionTexts().forEach((text, index) => {
        const part = caption.current?.children[index];
        if (part && part.textContent !== text) part.textContent = text;
      });
    write();
    return together(shownFrame.subscribe(write), onAnyChange(write));
  }, []);

  return (
    <p className="viewport-caption" ref={caption}>
      <span data-testid="shown-frame" />
      <span className="viewport-badge" title="The physics has been edited since this frame was simulated." />
      <span className="warning" />
      <span className="muted" />
      <button type="button" className="viewport-link" onClick={rewind} />
    </p>
  );
}

/** One for each part of the caption. An empty part is not shown. */
function captionTexts(): string[] {
  const { frame } = shownFrame.getState();
  const { cache, run, live } = useStudio.getState();
  if (live) return [`Frame ${frame}`, '', '', 'live, not cached', ''];
  const { frame: playhead, playing } = usePlayback.getState();
  const { tool } = useView.getState();
  const isLater = !isStartShown();
  const { document, selection } = useDocument.getState();
  const missesGizmo = !playing && !run && isGizmoTool(tool) && selection.length > 0 && !editedByGizmo(tool);
  const isPreview = previewedFrame() !== null && document !== null && hasMovingCollider(document);
  const isAhead = playhead > (cache?.lastFrame ?? frame) && playhead > frame;
  const aheadText = isAhead ? `frame ${playhead} is not simulated yet` : '';
  return [
    `Frame ${frame}`,
    isLater && cache?.outdated && !isValidFrame(cache, frame) ? 'outdated' : '',
    isLater && cache?.unconverged.includes(frame) ? 'did not converge' : '',
    isPreview ? `colliders posed at frame ${playhead}, not simulated` : aheadText,
    missesGizmo ? `Go to the start to ${tool}` : '',
  ];
}
