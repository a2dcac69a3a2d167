import type { ReactElement } from 'react';
import { useView } from '../state/view.ts';
import { ExamplesDialog } from './ExamplesDialog.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { OpenDialog } from './OpenDialog.tsx';

const DIALOGS = { open: OpenDialog, examples: ExamplesDialog, export: ExportDialog };

export function Dialogs(): ReactElement | null {
  const name = useView((view) => view.dialog);
  const Current = name && DIALOGS[name];
  return Current && <Current />;
}
