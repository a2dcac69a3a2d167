import './timeline.css';
import { ChevronLeft, ChevronRight, Pause, Play, Repeat, SkipBack, SkipForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { COMMANDS } from '../commands/commands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { seek, usePlayback } from '../playback/playback.ts';
import { useStudio } from '../state/studio.ts';
import { Track } from './Track.tsx';

export function Timeline(): ReactElement {
  const time = useStudio((studio) => studio.scene?.time);
  const playing = usePlayback((playback) => playback.playing);
  const looping = usePlayback((playback) => playback.looping);
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="transport">
        <CommandButton command={COMMANDS.firstFrame} icon={SkipBack} look="icon" />
        <CommandButton command={COMMANDS.previousFrame} icon={ChevronLeft} look="icon" />
        <CommandButton
          command={COMMANDS.play}
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          look="icon"
        />
        <CommandButton command={COMMANDS.nextFrame} icon={ChevronRight} look="icon" />
        <CommandButton command={COMMANDS.lastFrame} icon={SkipForward} look="icon" />
        <CommandButton command={COMMANDS.loop} icon={Repeat} look="icon" pressed={looping} />
        <FrameField disabled={!time} />
      </div>
      {time ? <Track start={time.start} end={time.end} /> : <div className="track" />}
      {time && <span className="muted">{Number(time.fps.toFixed(3))} fps</span>}
    </section>
  );
}

function FrameField({ disabled }: { disabled: boolean }): ReactElement {
  const frame = usePlayback((playback) => playback.frame);
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed?.trim() && Number.isFinite(Number(typed))) seek(Number(typed));
    setTyped(null);
  };
  return (
    <input
      className="field frame-field"
      aria-label="Current frame"
      inputMode="numeric"
      disabled={disabled}
      value={disabled ? '' : (typed ?? frame)}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setTyped(null);
      }}
    />
  );
}
