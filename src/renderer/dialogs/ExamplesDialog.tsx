import { Shapes } from 'lucide-react';
import type { ReactElement } from 'react';
import { exampleCommand, runCommand } from '../commands/commands.ts';
import { useStudio } from '../state/studio.ts';
import { showDialog } from '../state/view.ts';
import { Dialog } from './Dialog.tsx';

export function ExamplesDialog(): ReactElement {
  const examples = useStudio((studio) => studio.examples);
  const open = (name: string): void => {
    showDialog(null);
    runCommand(exampleCommand(name));
  };
  return (
    <Dialog title="Open an example">
      <ul className="choices">
        {examples.map((name) => (
          <li key={name}>
            <button type="button" className="row" onClick={() => open(name)}>
              <Shapes className="muted" aria-hidden />
              {name}
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
