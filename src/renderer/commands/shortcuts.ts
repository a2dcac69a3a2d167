import { useView } from '../state/view.ts';
import { COMMANDS, type Command, runCommand } from './commands.ts';

const IS_MAC = navigator.userAgent.includes('Mac');
const KEY_NAMES: Record<string, string> = { ' ': 'Space', ArrowLeft: 'Left', ArrowRight: 'Right' };

export const shortcutText = (shortcut: string): string => shortcut.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl');

function acceleratorOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return [(ctrlKey || metaKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

/** A field keeps the keys that type into it, and a button keeps the space bar that presses it. */
function belongsToFocus({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return false;
  return target instanceof HTMLInputElement || (key === ' ' && target instanceof HTMLButtonElement);
}

export function listenForShortcuts(): void {
  const commands: Command[] = Object.values(COMMANDS);
  window.addEventListener('keydown', (event) => {
    if (useView.getState().dialog || belongsToFocus(event)) return;
    const command = commands.find(({ shortcut }) => shortcut === acceleratorOf(event));
    if (!command) return;
    event.preventDefault();
    runCommand(command);
  });
  // A clicked button gives up the focus, so that the space bar goes on meaning Play.
  window.addEventListener('click', ({ target, detail }) => {
    if (detail > 0 && target instanceof Element) target.closest('button')?.blur();
  });
}
