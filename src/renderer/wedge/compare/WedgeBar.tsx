import { memo, type ReactElement } from 'react';
import { useStudio } from '../../state/studio.ts';
import { cells, type FrameSpan } from '../../timeline/ruler.ts';

/** The bar under the ruler while runs are compared: the frames that some run has, and over them those that all have. */
export const WedgeBar = memo((span: FrameSpan): ReactElement => {
  const runs = useStudio((studio) => studio.wedge?.runs) ?? [];
  const reach = runs.flatMap(({ status, take }) => take?.lastFrame ?? (status === 'failed' ? [] : -Infinity));
  const stretch = (kind: string, whose: string, last: number): ReactElement | false =>
    Number.isFinite(last) && (
      <div data-frames={kind} title={`${whose}: up to frame ${last}`} style={cells(span, span.start, last)} />
    );
  return (
    <div className="timeline-bar">
      {stretch('partly', 'Some runs', Math.max(...reach))}
      {stretch('cached', 'Every run', Math.min(...reach))}
    </div>
  );
});
