import type { MenuItem } from '../../jobs/studio/protocol.ts';
import { bridge, request } from '../bridge/bridge.ts';
import { openFileCommand } from '../files/commands.ts';
import { onAnyChange } from '../state/create.ts';
import { showFailure } from '../state/studio.ts';
import { allCommands } from './commands.ts';
import { invoke, isAvailable } from './invoke.ts';
import { isTextField } from './typing.ts';

/** Playback and drags change some store on every frame, and the menu need not keep up with that. */
const SETTLE_MS = 100;
const LONGEST_LABEL = 100;

function menuItems(): MenuItem[] {
  return Object.entries(allCommands()).map(([id, command]) => {
    const { label, menu, group, shortcut } = command;
    return {
      id,
      label: label.length > LONGEST_LABEL ? `…${label.slice(-LONGEST_LABEL)}` : label,
      menu,
      group,
      shortcut,
      enabled: isAvailable(command),
      checked: command.checked?.(),
    };
  });
}

export function mirrorCommandsInMenu(): void {
  if (bridge.host !== 'desktop') return;
  bridge.subscribe((event) => {
    if (event.type === 'open') invoke(openFileCommand(event.path));
    const command = event.type === 'command' && allCommands()[event.id];
    if (!command) return;
    // On macOS a field gets this key only by way of the menu.
    if (command.shortcut === 'CmdOrCtrl+A' && isTextField(document.activeElement)) document.execCommand('selectAll');
    else invoke(command);
  });

  let shown = '';
  let due = false;
  const show = (): void => {
    due = false;
    const items = menuItems();
    // Replacing the menu closes it under the user's pointer, so only a real change is sent.
    const wanted = JSON.stringify(items);
    if (wanted !== shown) request('showMenu', { items }).catch(showFailure);
    shown = wanted;
  };
  onAnyChange(() => {
    if (!due) setTimeout(show, SETTLE_MS);
    due = true;
  });
}
