import './viewport.css';
import { Focus, FolderOpen, Grid2x2, RefreshCw, Scan, Shapes } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { COMMANDS } from '../commands/commands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { Placard } from '../controls/Placard.tsx';
import { FailureBanner } from '../messages/FailureBanner.tsx';
import { usePlayback } from '../playback/playback.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { useStudio } from '../state/studio.ts';
import { useView } from '../state/view.ts';
import { Stage } from './Stage.tsx';

export function Viewport(): ReactElement {
  const scene = useStudio((studio) => studio.scene);
  return (
    <main className="viewport" aria-label="Viewport">
      {scene ? (
        <ErrorBoundary title="The viewport has failed">
          <Stage scene={scene} />
          <Caption start={scene.time.start} />
          <ViewButtons />
        </ErrorBoundary>
      ) : (
        <NoScene />
      )}
      <FailureBanner />
    </main>
  );
}

/** Names the frame that is really drawn, which is not the playhead's if that is past the cache. */
function Caption({ start }: { start: number }): ReactElement {
  const shown = useStore(shownFrame, ({ frame }) => frame);
  const lastFrame = useStudio(({ cache }) => cache?.lastFrame ?? start);
  const unconverged = useStudio(({ cache }) => cache?.unconverged.includes(shown));
  const missing = usePlayback(({ frame }) => (frame > lastFrame ? frame : null));
  return (
    <p className="caption">
      <span data-testid="shown-frame">Frame {shown}</span>
      {unconverged && <span className="warning">did not converge</span>}
      {missing !== null && <span className="muted">frame {missing} is not simulated yet</span>}
    </p>
  );
}

function ViewButtons(): ReactElement {
  const wireframe = useView((view) => view.wireframe);
  return (
    <div className="view-buttons">
      <CommandButton command={COMMANDS.frameAll} icon={Scan} look="icon" />
      <CommandButton command={COMMANDS.frameSelection} icon={Focus} look="icon" />
      <CommandButton command={COMMANDS.wireframe} icon={Grid2x2} look="icon" pressed={wireframe} />
    </div>
  );
}

function NoScene(): ReactElement | null {
  const opening = useStudio((studio) => studio.opening);
  const problems = useStudio((studio) => studio.problems);
  if (opening) return <p className="caption muted">Opening…</p>;
  if (problems.length === 0) return null;
  return (
    <Placard title="This scene cannot be opened" text={problems.map(({ message }) => message).join('\n\n')}>
      <CommandButton command={COMMANDS.reload} icon={RefreshCw} look="primary" />
      <CommandButton command={COMMANDS.open} icon={FolderOpen} />
      <CommandButton command={COMMANDS.examples} icon={Shapes} />
    </Placard>
  );
}
