import './timeline.css';
import { Pause, Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { CommandButton } from '../controls/CommandButton.tsx';
import { PLAYBACK_COMMANDS } from '../playback/commands.ts';
import { useComparison } from '../playback/comparison.ts';
import { seek, usePlayback } from '../playback/playback.ts';
import { useStudio } from '../state/studio.ts';
import { BoundField } from './BoundField.tsx';
import { KEY_COMMANDS } from './commands.ts';
import { KeyLane } from './KeyLane.tsx';
import { Track } from './Track.tsx';

export function Timeline(): ReactElement {
  const sceneTime = useStudio((studio) => studio.scene?.time);
  const time = useComparison(({ range }) => range) ?? sceneTime;
  const playing = usePlayback((playback) => playback.playing);
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="timeline-transport">
        <CommandButton command={PLAYBACK_COMMANDS.firstFrame} look="icon" />
        <CommandButton command={PLAYBACK_COMMANDS.previousFrame} look="icon" />
        <CommandButton
          command={PLAYBACK_COMMANDS.play}
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          look="icon"
        />
        <CommandButton command={PLAYBACK_COMMANDS.nextFrame} look="icon" />
        <CommandButton command={PLAYBACK_COMMANDS.lastFrame} look="icon" />
        <CommandButton command={PLAYBACK_COMMANDS.loop} look="icon" />
        <FrameField disabled={!time} />
      </div>
      <div className="timeline-lanes">
        {time ? <Track start={time.start} end={time.end} /> : <div className="timeline-track" />}
        {time && <KeyLane start={time.start} end={time.end} />}
      </div>
      <div className="timeline-transport">
        <CommandButton command={KEY_COMMANDS.previousKey} look="icon" />
        <CommandButton command={KEY_COMMANDS.setKey} look="icon" />
        <CommandButton command={KEY_COMMANDS.nextKey} look="icon" />
      </div>
      <div className="timeline-range">
        <BoundField bound="start" />
        <BoundField bound="end" />
        {time && <span className="muted">{Number(time.fps.toFixed(3))} fps</span>}
      </div>
    </section>
  );
}

/** While it has the focus its text holds still, or a moving playhead would change it under the user's typing. */
function FrameField({ disabled }: { disabled: boolean }): ReactElement {
  const frame = usePlayback((playback) => playback.frame);
  const [draft, setDraft] = useState<{ text: string; edited: boolean } | null>(null);
  const commit = (): void => {
    if (draft?.edited && draft.text.trim() && Number.isFinite(Number(draft.text))) seek(Number(draft.text));
    setDraft(null);
  };
  return (
    <input
      className="field timeline-frame"
      aria-label="Current frame"
      inputMode="numeric"
      disabled={disabled}
      value={disabled ? '' : (draft?.text ?? frame)}
      onChange={({ target }) => setDraft({ text: target.value, edited: true })}
      onFocus={({ target }) => {
        setDraft({ text: target.value, edited: false });
        target.select();
      }}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') currentTarget.blur();
        if (key === 'Escape') setDraft({ text: String(frame), edited: false });
      }}
    />
  );
}
