import { ArrowDownUp, Spool, Trash2 } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { useStudio } from '../state/studio.ts';
import { chooseTool } from '../state/view.ts';
import { deleteSeam, flip, isSewing, useSewing } from './state.ts';

const onSelected = (act: (index: number) => void) =>
  ({
    menu: 'Tools',
    group: 'seams',
    enabled: () => useSewing.getState().selected !== null,
    run: () => act(useSewing.getState().selected as number),
  }) as const;

export const SEWING_COMMANDS = {
  sew: {
    label: 'Sewing Tool',
    menu: 'Tools',
    group: 'seams',
    icon: Spool,
    shortcut: 'N',
    enabled: () => useStudio.getState().scene !== null,
    checked: isSewing,
    run: () => chooseTool('sew'),
  },
  flipSeam: { ...onSelected(flip), label: 'Flip Seam', icon: ArrowDownUp, shortcut: 'Alt+N' },
  deleteSeam: { ...onSelected(deleteSeam), label: 'Delete Seam', icon: Trash2 },
} satisfies Record<string, Command>;
