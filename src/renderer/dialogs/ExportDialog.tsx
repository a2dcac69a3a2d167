import { type ReactElement, type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../jobs/studio/protocol.ts';
import { bridge, request } from '../bridge/bridge.ts';
import { useStudio } from '../state/studio.ts';
import { Dialog } from './Dialog.tsx';
import { FolderBrowser } from './FolderBrowser.tsx';
import { useFolder } from './use-folder.ts';

interface Format {
  id: ExportFormat;
  label: string;
  help: string;
  /** What follows the name in the files that it writes. */
  ending: RegExp;
  shownEnding: string;
}

const FORMATS: Format[] = [
  { id: 'alembic', label: 'Alembic', help: 'one file, with velocities', ending: /\.abc$/i, shownEnding: '.abc' },
  {
    id: 'obj',
    label: 'OBJ sequence',
    help: 'a file for each frame',
    ending: /\.-?\d+\.obj$/i,
    shownEnding: '.####.obj',
  },
];

export function ExportDialog(): ReactElement {
  const [format, setFormat] = useState(FORMATS[0]);
  const [colliders, setColliders] = useState(false);
  const exportTo = async (path: string | null): Promise<boolean> => {
    if (path) await request('export', { path, format: format.id, colliders });
    return path !== null;
  };

  const settings = (
    <div className="settings">
      <span className="muted">Frames</span>
      <FrameRange />
      <span className="muted">Format</span>
      <div role="radiogroup" aria-label="Format">
        {FORMATS.map((choice) => (
          <label key={choice.id}>
            <input type="radio" name="format" checked={choice === format} onChange={() => setFormat(choice)} />
            {choice.label} <span className="muted">{choice.help}</span>
          </label>
        ))}
      </div>
      <span className="muted">Objects</span>
      <label>
        <input type="checkbox" checked={colliders} onChange={(event) => setColliders(event.target.checked)} />
        Include colliders
      </label>
    </div>
  );
  if (bridge.host === 'browser') {
    return (
      <ExportToServedFolder format={format} exportTo={exportTo}>
        {settings}
      </ExportToServedFolder>
    );
  }
  const pickAndExport = (): Promise<boolean> => request('pickExport', { format: format.id }).then(exportTo);
  return (
    <Dialog title="Export" action={{ label: 'Export…', enabled: true, run: pickAndExport }}>
      {settings}
    </Dialog>
  );
}

function FrameRange(): ReactElement {
  const time = useStudio((studio) => studio.scene?.time);
  const lastFrame = useStudio((studio) => studio.cache?.lastFrame);
  return (
    <span>
      {time?.start} to {lastFrame}{' '}
      {lastFrame !== time?.end && <span className="warning">(the shot ends at {time?.end})</span>}
    </span>
  );
}

interface ServedProps {
  format: Format;
  exportTo: (path: string) => Promise<boolean>;
  children: ReactNode;
}

function ExportToServedFolder({ format, exportTo, children }: ServedProps): ReactElement {
  const folder = useFolder();
  const [name, setName] = useState(useStudio.getState().source?.title ?? '');
  const stemOf = (file: string): string => file.replace(format.ending, '');
  const stem = stemOf(name.trim());
  const replaces = folder.listing?.files.some((file) => format.ending.test(file) && stemOf(file) === stem);
  const run = (): Promise<boolean> => exportTo(folder.pathOf(stem + format.shownEnding));

  return (
    <Dialog
      title="Export"
      action={{ label: replaces ? 'Replace' : 'Export', enabled: stem !== '' && !!folder.listing, run }}
    >
      {children}
      <FolderBrowser
        folder={folder}
        ending={format.shownEnding.replace('.####', '')}
        chosen={stem + format.shownEnding}
        onChoose={(file) => setName(stemOf(file))}
      />
      <label className="file-name">
        <span className="muted">Name</span>
        <input className="field" value={name} onChange={(event) => setName(event.target.value)} />
        {format.shownEnding}
      </label>
    </Dialog>
  );
}
