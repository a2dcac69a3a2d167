import { Circle, Hand, RotateCcw } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isComparing } from '../playback/comparison.ts';
import { useStudio } from '../state/studio.ts';
import { goLive, stopLive } from './session.ts';

const isLive = (): boolean => useStudio.getState().live !== null;
const isRecording = (): boolean => useStudio.getState().live?.record ?? false;

function canGoLive(): boolean {
  const { scene, run } = useStudio.getState();
  const hasDeformable = scene?.objects.some(({ type }) => type === 'cloth' || type === 'solid') ?? false;
  return hasDeformable && run === null && !isComparing();
}

const inMenu = { menu: 'Simulation', group: 'live', enabled: canGoLive } as const;

export const LIVE_COMMANDS = {
  live: {
    ...inMenu,
    label: 'Live Mode',
    icon: Hand,
    shortcut: 'Shift+L',
    checked: isLive,
    run: () => (isLive() ? stopLive() : goLive(false)),
  },
  recordDrag: {
    ...inMenu,
    label: 'Record a Drag',
    icon: Circle,
    shortcut: 'Shift+R',
    checked: isRecording,
    run: () => goLive(!isRecording()),
  },
  restartLive: {
    ...inMenu,
    label: 'Restart Live Mode',
    icon: RotateCcw,
    enabled: isLive,
    run: () => goLive(isRecording()),
  },
} satisfies Record<string, Command>;
