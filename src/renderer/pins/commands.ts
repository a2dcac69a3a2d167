import { Brush, Layers, Pin, PinOff, SquareDashed } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { useDocument } from '../state/document.ts';
import { chooseTool, type Tool, useView } from '../state/view.ts';
import { isAnyPickPinned, pickFromTargets, pinPicked, setRadius, unpinPicked } from './actions.ts';
import { isPicking, usePins } from './state.ts';
import { allVertices, borderVertices } from './targets.ts';

/** What one press of a bracket key does to the brush's radius. It changes even the smallest by a pixel. */
const RADIUS_FACTOR = 1.3;

const hasPicks = (): boolean => usePins.getState().picks.size > 0;

const choosing = (tool: Tool) =>
  ({
    menu: 'Tools',
    group: 'vertex tools',
    enabled: () => useDocument.getState().document !== null,
    checked: () => useView.getState().tool === tool,
    run: () => chooseTool(tool),
  }) as const;

const picking = { menu: 'Tools', group: 'vertices', enabled: isPicking } as const;

const resizing = (factor: number) =>
  ({
    ...picking,
    enabled: () => ['brush', 'paint'].includes(useView.getState().tool),
    run: () => setRadius(usePins.getState().radius * factor),
  }) as const;

export const PIN_COMMANDS = {
  box: { ...choosing('box'), label: 'Select Vertices by Box', icon: SquareDashed, shortcut: 'B' },
  brush: { ...choosing('brush'), label: 'Select Vertices by Brush', icon: Brush, shortcut: 'C' },
  allVertices: {
    ...picking,
    label: 'Select All Vertices',
    shortcut: 'CmdOrCtrl+A',
    run: () => pickFromTargets(allVertices),
  },
  noVertices: {
    ...picking,
    label: 'Select No Vertices',
    shortcut: 'Alt+A',
    enabled: hasPicks,
    run: () => usePins.setState({ picks: new Map() }),
  },
  borderVertices: { ...picking, label: 'Select Border Vertices', run: () => pickFromTargets(borderVertices) },
  selectThrough: {
    ...picking,
    label: 'Select Through Surfaces',
    icon: Layers,
    shortcut: 'Alt+Z',
    checked: () => usePins.getState().through,
    run: () => usePins.setState(({ through }) => ({ through: !through })),
  },
  smallerBrush: { ...resizing(1 / RADIUS_FACTOR), label: 'Smaller Brush', shortcut: '[' },
  largerBrush: { ...resizing(RADIUS_FACTOR), label: 'Larger Brush', shortcut: ']' },
  pin: {
    label: 'Pin Vertices',
    menu: 'Tools',
    group: 'pins',
    icon: Pin,
    shortcut: 'P',
    enabled: hasPicks,
    run: pinPicked,
  },
  unpin: {
    label: 'Unpin Vertices',
    menu: 'Tools',
    group: 'pins',
    icon: PinOff,
    shortcut: 'Alt+P',
    enabled: isAnyPickPinned,
    run: unpinPicked,
  },
} satisfies Record<string, Command>;
