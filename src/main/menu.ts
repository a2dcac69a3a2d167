import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuItem } from '../jobs/studio/protocol.ts';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** The window's commands are defined there, once. This only lays them out as the system expects. */
export function showMenu(items: MenuItem[], run: (id: string) => void): void {
  const itemsOf = (menu: MenuItem['menu']): MenuItemConstructorOptions[] =>
    items
      .filter((item) => item.menu === menu)
      .map(({ id, label, shortcut, enabled }) => ({
        id,
        label,
        enabled,
        // The page handles keys, so the menu only shows them. macOS cannot do that, and would take keys from typing.
        accelerator: IS_MAC && !shortcut?.includes('CmdOrCtrl') ? undefined : shortcut,
        registerAccelerator: false,
        click: () => run(id),
      }));

  const [open, ...otherFileItems] = itemsOf('File');
  const examples = { label: 'Open Example', submenu: itemsOf('Examples') };
  const template: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: [open, examples, ...otherFileItems, SEPARATOR, { role: IS_MAC ? 'close' : 'quit' }] },
    { role: 'editMenu' },
    { label: '&Simulation', submenu: itemsOf('Simulation') },
    { label: '&Playback', submenu: itemsOf('Playback') },
    { label: '&View', submenu: [...itemsOf('View'), SEPARATOR, { role: 'togglefullscreen' }] },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
