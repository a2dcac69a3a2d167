import './status.css';
import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CacheView, RunView, SceneView } from '../../jobs/studio/state.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { EXPORT_COMMANDS } from '../export/commands.ts';
import { seek, usePlayback } from '../playback/playback.ts';
import { SIMULATION_COMMANDS } from '../simulation/commands.ts';
import { useStudio } from '../state/studio.ts';
import { WedgeStatus } from '../wedge/WedgeStatus.tsx';
import { cacheText, deviceText, sizeText, timeLeftText } from './wording.ts';

export function StatusBar(): ReactElement {
  const scene = useStudio((studio) => studio.scene);
  const cache = useStudio((studio) => studio.cache);
  const run = useStudio((studio) => studio.run);
  return (
    <footer className="status-bar">
      {scene &&
        (run ? <RunStatus scene={scene} cache={cache} run={run} /> : <CacheStatus scene={scene} cache={cache} />)}
      <span className="spacer" />
      <FillingStatus />
      <ExportStatus />
      <WedgeStatus />
      {scene && <span className="muted">{sizeText(scene)}</span>}
    </footer>
  );
}

interface Props {
  scene: SceneView;
  cache: CacheView | null;
}

function CacheStatus({ scene: { time }, cache }: Props): ReactElement {
  if (!cache) return <span className="muted">Not simulated yet</span>;
  return (
    <>
      <span className="status-key">
        <i data-frames={cache.outdated ? 'outdated' : 'cached'} />
        {cacheText(time, cache)}
      </span>
      {cache.outdated && (
        <span className="muted clipped">The physics has changed. Simulate to bring it up to date</span>
      )}
      <Unconverged frames={cache.unconverged} />
    </>
  );
}

function Unconverged({ frames }: { frames: number[] }): ReactElement | null {
  if (frames.length === 0) return null;
  const goToNext = (): void => seek(frames.find((frame) => frame > usePlayback.getState().frame) ?? frames[0]);
  return (
    <button type="button" className="button quiet warning" title="Go to the next of them" onClick={goToNext}>
      <TriangleAlert aria-hidden />
      {frames.length} not converged
    </button>
  );
}

function RunStatus({ scene: { time }, cache, run }: Props & { run: RunView }): ReactElement {
  const done = cache && !cache.outdated ? cache.lastFrame - time.start : 0;
  return (
    <>
      <progress aria-label="Simulation" value={done} max={Math.max(time.end - time.start, 1)} />
      {run.phase === 'solving' ? (
        <>
          <span>
            Solving frame {run.frame} of {time.end}
          </span>
          <span className="muted status-iteration">Newton iteration {run.iterations + 1}</span>
          {run.secondsLeft !== null && <span className="muted">{timeLeftText(run.secondsLeft)}</span>}
          {run.device && <span className="muted clipped">{deviceText(run.device)}</span>}
        </>
      ) : (
        <span>{run.phase === 'starting' ? 'Starting…' : 'Stopping…'}</span>
      )}
      {cache && !cache.outdated && <Unconverged frames={cache.unconverged} />}
    </>
  );
}

function FillingStatus(): ReactElement | null {
  const filling = useStudio((studio) => studio.filling);
  if (!filling) return null;
  return (
    <>
      <span className="clipped">
        Filling {filling.object}: {filling.stage}
      </span>
      <progress aria-label="Filling with tets" value={filling.fraction} />
      <span className="muted">{Math.floor(100 * filling.fraction)}%</span>
      <CommandButton command={SIMULATION_COMMANDS.cancelFilling} look="icon" />
    </>
  );
}

function ExportStatus(): ReactElement | null {
  const exporting = useStudio((studio) => studio.exporting);
  if (!exporting) return null;
  return (
    <>
      <span className="clipped">Exporting {exporting.file}</span>
      <progress aria-label="Export" value={exporting.done} max={exporting.total || 1} />
      {exporting.total > 0 && (
        <span className="muted">
          {exporting.done} of {exporting.total}
        </span>
      )}
      <CommandButton command={EXPORT_COMMANDS.cancelExport} look="icon" />
    </>
  );
}
