import { DiamondMinus, DiamondPlus, Spline, StepBack, StepForward } from 'lucide-react';
import { timeOf } from '../../scene/editing/animated.ts';
import {
  easeKeys,
  freeFrame,
  keyableTracks,
  keyedFrames,
  moveKeys,
  removeKeys,
  setKeys,
} from '../../scene/editing/keys.ts';
import type { SceneDocument } from '../../scene/editing/tree.ts';
import type { Command } from '../commands/command.ts';
import { frameRange, seek, usePlayback } from '../playback/playback.ts';
import { edit, useDocument } from '../state/document.ts';

const playhead = (): number => usePlayback.getState().frame;

/** The keyed frames of the selection, each with whether its motion keys are all smooth. */
function selectedKeys(): ReturnType<typeof keyedFrames> {
  const { document, selection } = useDocument.getState();
  return document ? keyedFrames(document, selection) : new Map();
}

const editAtPlayhead = (
  label: string,
  change: (draft: SceneDocument, names: readonly string[], frame: number) => void,
): void => edit(label, (draft) => void change(draft, useDocument.getState().selection, playhead()));

const onKey = { menu: 'Playback', group: 'key', enabled: () => selectedKeys().has(playhead()) } as const;

/** Goes to the nearest key of the shot in one direction. */
function jumping(direction: 1 | -1): Omit<Command, 'label'> {
  const target = (): number | undefined => {
    const { start, end } = frameRange();
    const ahead = [...selectedKeys().keys()].filter(
      (frame) => frame >= start && frame <= end && direction * (frame - playhead()) > 0,
    );
    return ahead.at(direction > 0 ? 0 : -1);
  };
  return { ...onKey, enabled: () => target() !== undefined, run: () => seek(target() ?? playhead()) };
}

/** Moves the key at the playhead to the next frame that has none, and the playhead with it. */
function shifting(direction: 1 | -1): Omit<Command, 'label'> {
  const run = (): void => {
    const to = freeFrame(selectedKeys(), playhead() + direction, direction);
    const { start, end } = frameRange();
    if (to < start || to > end) return;
    editAtPlayhead('Move Key', (draft, names, from) => moveKeys(draft, names, from, to));
    seek(to);
  };
  return { ...onKey, run };
}

const isSmooth = (): boolean => selectedKeys().get(playhead()) === true;

export const KEY_COMMANDS = {
  setKey: {
    ...onKey,
    label: 'Set Key',
    icon: DiamondPlus,
    shortcut: 'I',
    enabled: () => {
      const { document, selection } = useDocument.getState();
      return document !== null && keyableTracks(document, selection).length > 0;
    },
    run: () => editAtPlayhead('Set Key', (draft, names, frame) => setKeys(draft, names, frame, timeOf(draft).start)),
  },
  deleteKey: {
    ...onKey,
    label: 'Delete Key',
    icon: DiamondMinus,
    shortcut: 'Alt+I',
    run: () => editAtPlayhead('Delete Key', removeKeys),
  },
  smoothKey: {
    ...onKey,
    label: 'Smooth Ease',
    icon: Spline,
    shortcut: 'T',
    enabled: () => typeof selectedKeys().get(playhead()) === 'boolean',
    checked: isSmooth,
    run: () =>
      editAtPlayhead('Change Ease', (draft, names, frame) =>
        easeKeys(draft, names, frame, isSmooth() ? 'linear' : 'smooth'),
      ),
  },
  keyEarlier: { ...shifting(-1), label: 'Move Key Earlier', shortcut: 'CmdOrCtrl+Left' },
  keyLater: { ...shifting(1), label: 'Move Key Later', shortcut: 'CmdOrCtrl+Right' },
  previousKey: { ...jumping(-1), label: 'Previous Key', icon: StepBack, shortcut: ',' },
  nextKey: { ...jumping(1), label: 'Next Key', icon: StepForward, shortcut: '.' },
} satisfies Record<string, Command>;
