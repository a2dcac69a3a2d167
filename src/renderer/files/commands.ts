import { FilePlus, FolderOpen, RefreshCw, Save, Shapes } from 'lucide-react';
import { bridge, request } from '../bridge/bridge.ts';
import type { Command } from '../commands/command.ts';
import { chooseExample } from '../start/Examples.tsx';
import { exampleTitle } from '../start/example-cards.ts';
import { useStudio } from '../state/studio.ts';
import { chooseScene } from './choose.ts';
import { mayLeaveScene, save, saveAs } from './saving.ts';

const hasSource = (): boolean => useStudio.getState().source !== null;
const hasDocument = (): boolean => useStudio.getState().document !== null;

const leaving = (leave: () => Promise<unknown>) => async (): Promise<unknown> => (await mayLeaveScene()) && leave();

async function openScene(): Promise<void> {
  const path = await chooseScene();
  if (path !== null) await openFileCommand(path).run();
}

async function openExample(): Promise<void> {
  const name = await chooseExample();
  if (name !== null) await exampleCommand(name).run();
}

export const FILE_COMMANDS = {
  newScene: {
    label: 'New Scene',
    menu: 'File',
    group: 'open',
    icon: FilePlus,
    // Most browsers keep Ctrl+N for themselves.
    shortcut: bridge.host === 'desktop' ? 'CmdOrCtrl+N' : 'CmdOrCtrl+Alt+N',
    run: leaving(() => request('newScene', {})),
  },
  open: { label: 'Open…', menu: 'File', group: 'open', icon: FolderOpen, shortcut: 'CmdOrCtrl+O', run: openScene },
  examples: {
    label: 'Browse Examples…',
    menu: 'Examples',
    group: 'browse',
    icon: Shapes,
    shortcut: 'CmdOrCtrl+Shift+O',
    run: openExample,
  },
  save: {
    label: 'Save',
    menu: 'File',
    group: 'save',
    icon: Save,
    shortcut: 'CmdOrCtrl+S',
    enabled: hasDocument,
    run: save,
  },
  saveAs: {
    label: 'Save As…',
    menu: 'File',
    group: 'save',
    shortcut: 'CmdOrCtrl+Shift+S',
    enabled: hasDocument,
    run: saveAs,
  },
  reload: {
    label: 'Reload Scene',
    menu: 'File',
    group: 'save',
    icon: RefreshCw,
    shortcut: 'CmdOrCtrl+L',
    enabled: () => hasSource() && useStudio.getState().source?.kind !== 'new',
    run: leaving(() => request('reload', {})),
  },
} satisfies Record<string, Command>;

/** Apart from those, because other panels' commands come between them in the menu. */
export const CLOSE_COMMANDS = {
  closeScene: {
    label: 'Close Scene',
    menu: 'File',
    group: 'close',
    enabled: hasSource,
    run: leaving(() => request('closeScene', {})),
  },
} satisfies Record<string, Command>;

export const openFileCommand = (path: string): Command => ({
  label: path,
  menu: 'Recent',
  run: leaving(() => request('openFile', { path })),
});

export const recoverCommand = (id: string): Command => ({
  label: 'Recover',
  menu: 'File',
  run: leaving(() => request('recover', { id })),
});

export const exampleCommand = (name: string): Command => ({
  label: exampleTitle(name),
  menu: 'Examples',
  run: leaving(() => request('openExample', { name })),
});

export function sceneCommands(): Record<string, Command> {
  const { examples, preferences } = useStudio.getState();
  const paths = preferences.recent;
  const clearRecent: Command = {
    label: 'Clear Recent Files',
    menu: 'Recent',
    group: 'clear',
    enabled: () => paths.length > 0,
    run: () => request('forgetRecent', { paths }),
  };
  return Object.fromEntries([
    ...paths.map((path, index) => [`recent:${index}`, openFileCommand(path)]),
    ['clearRecent', clearRecent],
    ...examples.map((name) => [`example:${name}`, exampleCommand(name)]),
  ]);
}
