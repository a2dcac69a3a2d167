import { FolderOpen, LayoutGrid, Square } from 'lucide-react';
import { request } from '../bridge/bridge.ts';
import type { Command } from '../commands/command.ts';
import { isComparing } from '../playback/comparison.ts';
import { useStudio } from '../state/studio.ts';
import { compare, openWedge } from './state.ts';

const IN_MENU = { menu: 'Simulation', group: 'wedge' } as const;

const hasScene = (): boolean => useStudio.getState().scene !== null;
const isRunning = (): boolean => useStudio.getState().wedge?.running ?? false;

export const WEDGE_COMMANDS = {
  compareRuns: {
    ...IN_MENU,
    label: 'Compare Runs',
    icon: LayoutGrid,
    shortcut: 'Shift+C',
    enabled: () => hasScene() && useStudio.getState().wedge !== null,
    checked: isComparing,
    run: () => compare(!isComparing()),
  },
  stopWedge: { ...IN_MENU, label: 'Stop Wedge', icon: Square, enabled: isRunning, run: () => request('stopWedge', {}) },
  openWedge: {
    ...IN_MENU,
    label: 'Open Wedge…',
    icon: FolderOpen,
    enabled: () => hasScene() && !isRunning(),
    run: openWedge,
  },
} satisfies Record<string, Command>;
