import type { ReactElement, ReactNode } from 'react';
import type { WedgeRunView } from '../../jobs/studio/wedge/view.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useStudio } from '../state/studio.ts';
import { WEDGE_COMMANDS } from './commands.ts';

/** In the status bar, so that a running wedge is seen from every tab. */
export function WedgeStatus(): ReactNode {
  const wedge = useStudio((studio) => studio.wedge);
  if (!wedge?.running) return null;
  const ended = wedge.runs.filter(({ status }) => status === 'done' || status === 'failed').length;
  return (
    <>
      <span>{`Wedge: run ${Math.min(ended + 1, wedge.runs.length)} of ${wedge.runs.length}`}</span>
      <WedgeProgress runs={wedge.runs} />
      <CommandButton command={WEDGE_COMMANDS.stopWedge} look="icon" />
    </>
  );
}

function WedgeProgress({ runs }: { runs: WedgeRunView[] }): ReactElement {
  const shares = runs.map(({ status, take }) => {
    if (status === 'running' && take)
      return (take.lastFrame - take.firstFrame) / (take.endFrame - take.firstFrame || 1);
    return Number(status === 'done' || status === 'failed');
  });
  return <progress aria-label="Wedge" max={runs.length} value={shares.reduce((sum, share) => sum + share, 0)} />;
}
