import './export.css';
import { type ReactElement, useState } from 'react';
import { ask } from '../dialogs/ask.ts';
import { Dialog } from '../dialogs/Dialog.tsx';
import { chooseExportPath } from '../files/choose.ts';
import { validPart } from '../playback/target.ts';
import { SIMULATION_COMMANDS } from '../simulation/commands.ts';
import { useStudio } from '../state/studio.ts';
import { ExportForm } from './ExportForm.tsx';
import { ExportProgress } from './ExportProgress.tsx';
import { runExport, useExport } from './run-export.ts';
import { type ExportChoices, settingsOf } from './settings.ts';

/** The dialog opens with the choices that were last made for this scene. */
let remembered: { sourceId: number | undefined; choices: ExportChoices } = {
  sourceId: undefined,
  choices: { format: 'alembic', ticked: new Map() },
};

function lastChoices(): ExportChoices {
  const { sourceId, choices } = remembered;
  return sourceId === useStudio.getState().source?.id ? choices : { format: choices.format, ticked: new Map() };
}

export function showExportDialog(): Promise<unknown> {
  useExport.setState({ job: null });
  return ask((answer) => <ExportDialog close={() => answer(null)} />);
}

function ExportDialog({ close }: { close: () => void }): ReactElement {
  const scene = useStudio((studio) => studio.scene);
  const whole = useStudio((studio) => studio.cache);
  const cache = validPart(whole);
  const job = useExport((state) => state.job);
  const [choices, setChoices] = useState(lastChoices);
  if (job) return <ExportProgress job={job} close={close} />;
  if (!scene || !cache) return <NothingToExport outdated={whole !== null} close={close} />;

  const settings = settingsOf(choices, scene, cache);
  const run = async (): Promise<boolean> => {
    remembered = { sourceId: useStudio.getState().source?.id, choices };
    const path = await chooseExportPath(settings.format);
    if (path) runExport(path, settings);
    return false;
  };
  return (
    <Dialog title="Export" action={{ label: 'Export…', enabled: settings.objects.length > 0, run }} close={close}>
      <ExportForm
        scene={scene}
        cache={cache}
        choices={choices}
        choose={(changes) => setChoices({ ...choices, ...changes })}
      />
    </Dialog>
  );
}

function NothingToExport({ outdated, close }: { outdated: boolean; close: () => void }): ReactElement {
  const { simulate } = SIMULATION_COMMANDS;
  const enabled = useStudio(simulate.enabled);
  const run = (): Promise<boolean> => simulate.run().then(() => true);
  return (
    <Dialog title="Export" action={{ label: simulate.label, enabled, run }} close={close}>
      <p className="prose">
        {outdated
          ? 'The cache is outdated: its frames were simulated before your latest changes to the physics, so they are not of this scene. Simulate again, or undo those changes, and then export.'
          : 'No frames are cached. Simulate first, and then export.'}
      </p>
    </Dialog>
  );
}
