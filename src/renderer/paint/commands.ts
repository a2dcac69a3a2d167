import { PaintBucket, Paintbrush } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { useDocument } from '../state/document.ts';
import { chooseTool } from '../state/view.ts';
import { flood } from './actions.ts';
import { isPainting, paintedObject } from './state.ts';

export const PAINT_COMMANDS = {
  paintTool: {
    label: 'Paint Maps',
    menu: 'Tools',
    group: 'paint',
    icon: Paintbrush,
    shortcut: 'M',
    enabled: () => useDocument.getState().document !== null,
    checked: isPainting,
    run: () => chooseTool('paint'),
  },
  floodMap: {
    label: 'Flood Map',
    menu: 'Tools',
    group: 'paint',
    icon: PaintBucket,
    shortcut: 'Shift+M',
    enabled: () => isPainting() && paintedObject() !== undefined,
    run: flood,
  },
} satisfies Record<string, Command>;
