import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Command, isEnabled, runCommand } from '../commands/commands.ts';
import { shortcutText } from '../commands/shortcuts.ts';
import { useStudio } from '../state/studio.ts';

interface Props {
  command: Command;
  icon: LucideIcon;
  /** `icon` shows no text. */
  look?: 'plain' | 'quiet' | 'primary' | 'icon';
  /** In place of the command's own. */
  label?: string;
  pressed?: boolean;
}

export function CommandButton({
  command,
  icon: Icon,
  look = 'plain',
  label = command.label,
  pressed,
}: Props): ReactElement {
  const enabled = useStudio((studio) => isEnabled(command, studio));
  return (
    <button
      type="button"
      className={look === 'icon' ? 'button quiet icon' : `button ${look}`}
      disabled={!enabled}
      aria-label={label}
      aria-pressed={pressed}
      title={command.shortcut ? `${label} (${shortcutText(command.shortcut)})` : label}
      onClick={() => runCommand(command)}
    >
      <Icon aria-hidden />
      {look !== 'icon' && label}
    </button>
  );
}
