import { bridge, request } from '../bridge/bridge.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { COMMANDS, type Command, exampleCommand, isEnabled, runCommand } from './commands.ts';

function allCommands(): Map<string, Command> {
  const examples = useStudio.getState().examples.map((name) => [`example:${name}`, exampleCommand(name)] as const);
  return new Map<string, Command>([...examples, ...Object.entries(COMMANDS)]);
}

export function mirrorCommandsInMenu(): void {
  if (bridge.host !== 'desktop') return;
  bridge.subscribe((event) => {
    const command = event.type === 'command' && allCommands().get(event.id);
    if (command) runCommand(command);
  });

  let shown = '';
  useStudio.subscribe((studio) => {
    const items = [...allCommands()].map(([id, command]) => {
      const { label, menu, shortcut } = command;
      return { id, label, menu, shortcut, enabled: isEnabled(command, studio) };
    });
    // Replacing the menu closes it under the user's pointer, so only a real change is sent.
    const wanted = JSON.stringify(items);
    if (wanted !== shown) request('showMenu', { items }).catch(showFailure);
    shown = wanted;
  });
}
