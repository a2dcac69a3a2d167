import { Copy, Eye, EyeOff, Group, Pencil, Power, Trash2, Ungroup } from 'lucide-react';
import { duplicateObjects } from '../../scene/editing/duplicate.ts';
import { type Nudge, nudgedSlot } from '../../scene/editing/nudge.ts';
import { groupObjects, removeObjects, type Slot, ungroupObjects } from '../../scene/editing/structure.ts';
import type { Command } from '../commands/command.ts';
import { changePane, paneLayout } from '../layout/panes.ts';
import { isPicking } from '../pins/state.ts';
import { isSewing } from '../sewing/state.ts';
import { select, useDocument } from '../state/document.ts';
import { allEntries, editSelected, moveTo, selectedEntries, setDisabled, setHidden } from './actions.ts';
import { ADD_COMMANDS } from './add-commands.ts';
import { measure } from './measure.ts';
import { showNewObjects } from './show-new.ts';
import { reveal, useOutliner } from './state.ts';

const selection = (): readonly string[] => useDocument.getState().selection;
const allNames = (): string[] => allEntries().map(({ object }) => object.name);

/** What the commands that act on the selected objects have in common. */
const onSelection = (group: string) => ({ menu: 'Edit', group, enabled: () => selection().length > 0 }) as const;

function nudging(label: string, shortcut: string, nudge: Nudge): Command {
  const slot = (): Slot | null => {
    const { document } = useDocument.getState();
    return document && selection().length > 0 ? nudgedSlot(document, selection(), nudge) : null;
  };
  const run = (): void => {
    const target = slot();
    if (target) moveTo(selection(), target);
  };
  return { ...onSelection('order'), label, shortcut, enabled: () => slot() !== null, run };
}

export const EDIT_COMMANDS = {
  rename: {
    ...onSelection('object'),
    label: 'Rename',
    icon: Pencil,
    shortcut: 'F2',
    run: () => {
      const active = selection()[selection().length - 1];
      if (paneLayout('objects').folded) changePane('objects', { folded: false });
      reveal(active);
      useOutliner.setState({ renaming: active });
    },
  },
  duplicate: {
    ...onSelection('object'),
    label: 'Duplicate',
    icon: Copy,
    shortcut: 'CmdOrCtrl+D',
    run: () => {
      editSelected('Duplicate', (draft, names) => duplicateObjects(draft, names, measure));
      showNewObjects();
    },
  },
  delete: {
    ...onSelection('object'),
    label: 'Delete',
    icon: Trash2,
    shortcut: 'Delete',
    // While vertices or seams are being picked, the key would seem to mean them.
    enabled: () => selection().length > 0 && !isPicking() && !isSewing(),
    run: () => editSelected('Delete', removeObjects),
  },
  group: {
    ...onSelection('group'),
    label: 'Group',
    icon: Group,
    shortcut: 'CmdOrCtrl+G',
    run: () => editSelected('Group', groupObjects),
  },
  ungroup: {
    ...onSelection('group'),
    label: 'Ungroup',
    icon: Ungroup,
    shortcut: 'CmdOrCtrl+Shift+G',
    enabled: () => selectedEntries().some(({ object }) => object.type === 'group'),
    run: () => editSelected('Ungroup', ungroupObjects),
  },
  moveUp: nudging('Move Up', 'Alt+Up', 'up'),
  moveDown: nudging('Move Down', 'Alt+Down', 'down'),
  moveIn: nudging('Move Into Group', 'Alt+Right', 'in'),
  moveOut: nudging('Move Out of Group', 'Alt+Left', 'out'),
  hide: {
    ...onSelection('state'),
    label: 'Hide or Show',
    icon: EyeOff,
    shortcut: 'H',
    run: () =>
      setHidden(
        selection(),
        selectedEntries().some(({ object }) => object.hidden !== true),
      ),
  },
  showAll: {
    ...onSelection('state'),
    label: 'Show All',
    icon: Eye,
    shortcut: 'Alt+H',
    enabled: () => allEntries().some(({ object }) => object.hidden === true),
    run: () => setHidden(allNames(), false),
  },
  disable: {
    ...onSelection('state'),
    label: 'Disable or Enable',
    icon: Power,
    shortcut: 'Shift+H',
    run: () =>
      setDisabled(
        selection(),
        selectedEntries().some(({ object }) => object.enabled !== false),
      ),
  },
  selectAll: {
    ...onSelection('select'),
    label: 'Select All',
    shortcut: 'CmdOrCtrl+A',
    enabled: () => !isPicking() && Boolean(useDocument.getState().document?.objects.length),
    run: () => select(allNames()),
  },
} satisfies Record<string, Command>;

export const OBJECT_COMMANDS = { ...EDIT_COMMANDS, ...ADD_COMMANDS };
