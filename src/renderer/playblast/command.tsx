import { Clapperboard } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { ask } from '../dialogs/ask.ts';
import { frameRange } from '../playback/playback.ts';
import { useStudio } from '../state/studio.ts';
import { useFilmCamera } from './FilmCamera.tsx';
import { PlayblastDialog } from './PlayblastDialog.tsx';

export const PLAYBLAST_COMMAND: Command = {
  label: 'Playblast…',
  menu: 'File',
  group: 'export',
  icon: Clapperboard,
  enabled() {
    const { start, lastShowable } = frameRange();
    const { cache, live } = useStudio.getState();
    return lastShowable > start && !cache?.outdated && !live && useFilmCamera.getState().camera !== null;
  },
  run: () => ask((answer) => <PlayblastDialog close={() => answer(null)} />),
};
